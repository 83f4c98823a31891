// Shares each step's slices among threads. Whoever is free takes the next slice, the main thread too.
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { Failure } from "../messages.js";
import { scalarKernel } from "./scalar.js";
import { simdKernel } from "./simd.js";
import type { Kernel, Workspace } from "./workspace.js";

export const KERNELS = { simd: simdKernel, scalar: scalarKernel };

// The places in the shared counters.
export const STEP = 0;
const TAKEN = 1;
const FINISHED = 2;

/** How long the main thread blocks before it looks whether the workers are alive. */
const PATIENCE_MS = 50;

export interface Assignment {
  readonly workspace: Workspace;
  readonly kernel: keyof typeof KERNELS;
  readonly counters: Int32Array;
}

export function takeSlices(kernel: Kernel, slices: number, counters: Int32Array): void {
  for (let slice = Atomics.add(counters, TAKEN, 1); slice < slices; slice = Atomics.add(counters, TAKEN, 1)) {
    kernel(slice);
    if (Atomics.add(counters, FINISHED, 1) === slices - 1) Atomics.notify(counters, FINISHED);
  }
}

export class Team {
  private readonly counters = new Int32Array(new SharedArrayBuffer(12));
  private readonly slices: number;
  private readonly kernel: Kernel;
  private readonly workers: Worker[];
  private failure?: Failure;

  constructor(workspace: Workspace, kernel: Assignment["kernel"], helpers: number) {
    this.slices = workspace.cuts.length - 1;
    this.kernel = KERNELS[kernel](workspace);
    this.counters[TAKEN] = this.slices;
    const workerData: Assignment = { workspace, kernel, counters: this.counters };
    const died = (cause: string): void => {
      this.failure ??= new Failure(`a worker thread died (${cause}); --threads 1 runs without any`);
    };
    this.workers = Array.from({ length: helpers }, () =>
      new Worker(new URL("nbody-worker.js", import.meta.url), { workerData })
        .on("error", (error) => died(error.message))
        .on("exit", (code) => died(`exit code ${code}`)),
    );
  }

  /** Computes every slice. It returns a promise only if a worker is slow, so a usual step allocates nothing. */
  run(): Promise<void> | undefined {
    const { counters, slices } = this;
    if (this.failure) throw this.failure;
    if (!this.workers.length) {
      for (let slice = 0; slice < slices; slice++) this.kernel(slice);
      return undefined;
    }
    Atomics.store(counters, FINISHED, 0);
    Atomics.store(counters, TAKEN, 0);
    Atomics.add(counters, STEP, 1);
    Atomics.notify(counters, STEP);
    takeSlices(this.kernel, slices, counters);
    return this.wait() ? undefined : this.waitOn();
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  private wait(): boolean {
    const finished = Atomics.load(this.counters, FINISHED);
    if (finished < this.slices) Atomics.wait(this.counters, FINISHED, finished, PATIENCE_MS);
    return Atomics.load(this.counters, FINISHED) === this.slices;
  }

  /** A worker's death arrives as an event, so the event loop must turn between the waits. */
  private async waitOn(): Promise<void> {
    do {
      await setImmediate();
      if (this.failure) throw this.failure;
    } while (!this.wait());
  }
}
