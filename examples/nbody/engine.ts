// How the forces are computed.
import { availableParallelism } from "node:os";
import { defineConfig, flag } from "zargs-ts";
import type { Engine } from "./kernel/simulate.js";
import { MOST_SLICES } from "./kernel/workspace.js";

/** With fewer, waking a thread takes about as long as its share of a step. */
const BODIES_PER_THREAD = 384;

const config = defineConfig({
  name: "engine",
  defaults: {
    kernel: flag("simd", {
      choices: ["simd", "scalar"],
      help: "WebAssembly SIMD, or the plain reference",
      placeholder: "name",
    }),
    threads: flag(null, {
      type: "integer",
      min: 1,
      max: MOST_SLICES,
      help: "It never changes the result",
      defaultText: "by cores and bodies",
    }),
  },
});

export function chooseEngine(bodies: number): Engine {
  const { kernel, threads } = config.get();
  return {
    kernel,
    threads: threads ?? Math.max(1, Math.min(availableParallelism(), Math.floor(bodies / BODIES_PER_THREAD))),
  };
}
