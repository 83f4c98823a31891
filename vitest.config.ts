import { defineConfig } from "vitest/config";

// The tests import `zargs-ts` by name, so they run against the build. TEST_ZOD is the folder of another zod to use.
export default defineConfig({
  resolve: { alias: process.env.TEST_ZOD ? { zod: process.env.TEST_ZOD } : {} },
  test: {
    include: ["test/**/*.test.ts", "examples/nbody-service/test/*.test.ts"],
    testTimeout: 120_000,
    server: { deps: { external: [/\/dist\//] } },
  },
});
