import { defineConfig } from "zargs-ts";

export const engineConfig = defineConfig({
  name: "engine",
  commands: ["serve", "work"],
  defaults: { kernel: "simd" },
  meta: {
    kernel: {
      choices: ["simd", "scalar"],
      placeholder: "name",
      help: "WebAssembly SIMD, or the plain TypeScript reference; a run keeps the one that it began with",
    },
  },
});
