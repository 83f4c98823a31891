// Runs the steps, in batches short enough for signals and progress to get their turn.
import { setImmediate } from "node:timers/promises";
import { clip } from "../messages.js";
import { PhysicsFault } from "./fault.js";
import { createIntegrator } from "./integrate.js";
import { COLUMNS, type Physics, type System } from "./system.js";
import { type Assignment, Team } from "./team.js";
import { bodiesIn, createWorkspace } from "./workspace.js";

const BATCH_MS = 40;
/** Past this a body has been flung away, and its energy would overflow. */
const LARGEST = 1e100;

export interface Engine {
  readonly kernel: Assignment["kernel"];
  readonly threads: number;
}

export interface Observers {
  afterStep?(system: System, step: number): void;
  /** Returning false ends the run early. */
  afterBatch?(steps: number): boolean;
}

export interface End {
  readonly system: System;
  readonly steps: number;
}

/** Leaves `start` as it is. */
export async function simulate(
  start: System,
  steps: number,
  physics: Physics,
  engine: Engine,
  observers: Observers = {},
): Promise<End> {
  const { afterStep, afterBatch } = observers;
  const workspace = createWorkspace(start.count, physics.softening);
  const system: System = { ...start, ...bodiesIn(workspace) };
  for (const column of COLUMNS) system[column].set(start[column]);
  const { gather, before, after } = createIntegrator(workspace, physics);
  const team = new Team(workspace, engine.kernel, steps ? Math.min(engine.threads, workspace.cuts.length - 1) - 1 : 0);

  let done = 0;
  try {
    if (physics.integrator === "leapfrog" && steps) {
      await team.run();
      gather();
    }
    for (let batch = 1; done < steps; ) {
      const began = performance.now();
      const first = done + 1;
      for (const end = Math.min(steps, done + batch); done < end; ) {
        before();
        const slow = team.run();
        if (slow) await slow;
        gather();
        after();
        done++;
        afterStep?.(system, done);
      }
      checkFinite(system, first, done);
      if (performance.now() - began < BATCH_MS / 2) batch *= 2;
      await setImmediate();
      if (afterBatch?.(done) === false) break;
    }
  } finally {
    await team.close();
  }
  return { system, steps: done };
}

function checkFinite(system: System, first: number, last: number): void {
  for (const column of COLUMNS) {
    const values = system[column];
    for (let body = 0; body < values.length; body++) {
      if (Math.abs(values[body] as number) <= LARGEST) continue;
      throw new PhysicsFault(({ dt, softening, stepsBefore }) => {
        const [from, to] = [stepsBefore + first, stepsBefore + last];
        const when = from === to ? `in step ${to}` : `between steps ${from} and ${to}`;
        return `body ${clip(system.ids[body] ?? "")} turned non-finite or passed ${LARGEST} ${when}; try a larger ${softening} or a smaller ${dt}`;
      });
    }
  }
}
