import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** The tests of the examples, the manual, the shells and Windows, which `npm run test:lib` leaves out. */
const SLOW = [
  "test/examples/*.test.ts",
  "test/docs/*.test.ts",
  "test/output/shells.test.ts",
  "test/output/powershell.test.ts",
  "test/windows/*.test.ts",
  "test/package/stored.test.ts",
];

// The tests import `zargs-ts` by name, so they run against the build. TEST_PACKAGES can swap in other versions
// of the schema libraries: it is JSON, with the path to import for each name.
export default defineConfig({
  resolve: { alias: JSON.parse(process.env.TEST_PACKAGES ?? "{}") },
  test: {
    testTimeout: 120_000,
    setupFiles: ["test/setup.ts"],
    // Many tests wait for a process or a server.
    maxWorkers: 2 * availableParallelism(),
    server: { deps: { external: [/\/dist\//] } },
    projects: [
      { extends: true, test: { name: "library", include: ["test/**/*.test.ts"], exclude: SLOW } },
      { extends: true, test: { name: "examples", include: SLOW } },
      {
        extends: true,
        test: {
          name: "service",
          include: ["examples/nbody-service/test/*.test.ts"],
          globalSetup: ["examples/nbody-service/test/model-database.mjs"],
        },
      },
    ],
  },
});
