// A worker thread's whole life: help with each step until the main thread ends it.
import { workerData } from "node:worker_threads";
import { type Assignment, KERNELS, STEP, takeSlices } from "./team.js";

const { workspace, kernel: name, counters } = workerData as Assignment;
const kernel = KERNELS[name](workspace);
for (;;) {
  const step = Atomics.load(counters, STEP);
  takeSlices(kernel, workspace.cuts.length - 1, counters);
  Atomics.wait(counters, STEP, step);
}
