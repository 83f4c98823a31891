import { defineConfig, flag } from "zargs-ts";

export const engineConfig = defineConfig({
  name: "engine",
  commands: ["serve", "work"],
  defaults: {
    kernel: flag("simd", {
      choices: ["simd", "scalar"],
      placeholder: "name",
      help: "WebAssembly SIMD, or the plain TypeScript reference; a run keeps the one that it began with",
    }),
  },
});
