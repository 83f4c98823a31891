// The default kernel: assembly/gravity.ts, which the build compiles to WebAssembly.
import { readFileSync } from "node:fs";
import type { Kernel, Workspace } from "./workspace.js";

interface Exports {
  setUp(count: number, stride: number, softening: number): void;
  sumSlice(slice: number, first: number, end: number): void;
}

let module: WebAssembly.Module | undefined;

export function simdKernel({ memory, count, stride, cuts, softening }: Workspace): Kernel {
  module ??= new WebAssembly.Module(readFileSync(new URL("gravity.wasm", import.meta.url)));
  const { setUp, sumSlice } = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Exports;
  setUp(count, stride, softening);
  return (slice) => sumSlice(slice, cuts[slice] as number, cuts[slice + 1] as number);
}
