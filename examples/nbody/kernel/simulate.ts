// Runs fixed steps, in batches short enough for signals and progress to get their turn.
import { setImmediate } from "node:timers/promises";
import { clip } from "../messages.js";
import { PhysicsFault } from "./fault.js";
import { createIntegrator } from "./integrate.js";
import { COLUMNS, type Physics, type System } from "./system.js";
import { type Assignment, Team } from "./team.js";
import { bodiesIn, createGather, createWorkspace, type Workspace } from "./workspace.js";

export const BATCH_MS = 40;
/** Past this a body has been flung away, and its energy would overflow. */
export const LARGEST = 1e100;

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
  readonly time: number;
}

export function teamFor(workspace: Workspace, { kernel, threads }: Engine, hasWork: boolean): Team {
  return new Team(workspace, kernel, hasWork ? Math.min(threads, workspace.cuts.length - 1) - 1 : 0);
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
  const gather = createGather(workspace);
  const { before, after } = createIntegrator(workspace, physics);
  const team = teamFor(workspace, engine, steps > 0);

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
  return { system, steps: done, time: done * physics.dt };
}

/** The id of a body that has a value which is not finite, or too large. */
export function runawayIn(system: System): string | undefined {
  for (const column of COLUMNS) {
    const body = system[column].findIndex((value) => !(Math.abs(value) <= LARGEST));
    if (body >= 0) return clip(system.ids[body] ?? "");
  }
  return undefined;
}

function checkFinite(system: System, first: number, last: number): void {
  const body = runawayIn(system);
  if (body === undefined) return;
  throw new PhysicsFault(({ dt, softening, stepsBefore }) => {
    const [from, to] = [stepsBefore + first, stepsBefore + last];
    const when = from === to ? `in step ${to}` : `between steps ${from} and ${to}`;
    return `body ${body} turned non-finite or passed ${LARGEST} ${when}; try a larger ${softening} or a smaller ${dt}`;
  });
}
