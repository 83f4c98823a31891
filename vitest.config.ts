import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** The tests that need an example's build, a shell or a database. */
const SLOW = ["test/examples/*.test.ts", "test/docs/*.test.ts", "test/output/shells.test.ts"];

// The tests import `zargs-ts` by name, so they run against the build. TEST_ZOD is the folder of another zod to use.
export default defineConfig({
  resolve: { alias: process.env.TEST_ZOD ? { zod: process.env.TEST_ZOD } : {} },
  test: {
    testTimeout: 120_000,
    setupFiles: ["test/setup.ts"],
    maxWorkers: availableParallelism(),
    server: { deps: { external: [/\/dist\//] } },
    projects: [
      { extends: true, test: { name: "library", include: ["test/**/*.test.ts"], exclude: SLOW } },
      { extends: true, test: { name: "examples", include: [...SLOW, "examples/nbody-service/test/*.test.ts"] } },
    ],
  },
});
