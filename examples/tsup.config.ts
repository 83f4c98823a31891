import { defineConfig } from "tsup";

export default defineConfig({
  entry: {
    "file-processor": "examples/file-processor.ts",
    game: "examples/game/main.ts",
    toolbox: "examples/toolbox/main.ts",
    "platform-api": "examples/platform/apps/api/main.ts",
    "platform-admin": "examples/platform/apps/admin/main.ts",
    "platform-env-example": "examples/platform/apps/api/env-example.ts",
    nbody: "examples/nbody/main.ts",
    "nbody-reference": "examples/nbody/reference.ts",
    "nbody-worker": "examples/nbody/kernel/worker.ts",
    "nbody-kernel": "examples/nbody/kernel/index.ts",
  },
  outDir: "examples/dist",
  format: "esm",
  target: "node20",
  clean: true,
  silent: true,
  // The library and commander stay imports, as they are for a user. The rest is bundled, so that it loads quickly.
  external: ["zargs-ts", "commander"],
  noExternal: ["zod"],
  esbuildOptions(options) {
    options.mainFields = ["module", "main"];
  },
});
