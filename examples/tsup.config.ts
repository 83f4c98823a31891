import { defineConfig } from "tsup";

export default defineConfig({
  entry: {
    "file-processor": "examples/file-processor.ts",
    game: "examples/game/main.ts",
    toolbox: "examples/toolbox/main.ts",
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
  // The library stays an import, as it is for a user. The rest is bundled, so that it loads quickly.
  external: ["zargs-ts"],
  noExternal: ["zod"],
  esbuildOptions(options) {
    options.mainFields = ["module", "main"];
  },
});
