// What goes to a thread of the pool, and what comes back.
import type { Engine } from "../../../nbody/kernel/simulate.js";
import type { Physics } from "../../../nbody/kernel/system.js";

export type Kernel = Engine["kernel"];

export interface Progress {
  readonly bodies: Uint8Array;
  readonly stepsDone: number;
  /** Null before the first leg. */
  readonly initialEnergy: number | null;
  /** After the last leg. */
  readonly finalEnergy?: number;
}

export interface Task {
  readonly ids: readonly string[];
  readonly physics: Physics;
  readonly kernel: Kernel;
  readonly numSteps: number;
  readonly from: Progress;
}

/** A fault is in the physics, so trying again would not help. */
export type Outcome = Progress | { readonly fault: string };
