import { defineConfig } from "vitest/config";

// The tests import `zargs-ts` by name, so they run against the build.
export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    server: { deps: { external: [/\/dist\//] } },
  },
});
