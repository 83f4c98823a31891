// Runs to a given time, and chooses each step from the error of the one before.
// biome-ignore-all lint/style/noNonNullAssertion: every index is below the arrays' length
import { setImmediate } from "node:timers/promises";
import { clip, Failure } from "../../messages.js";
import { BATCH_MS, type End, type Engine, LARGEST, runawayIn, teamFor } from "../simulate.js";
import type { AdaptivePhysics, System } from "../system.js";
import { createWorkspace } from "../workspace.js";
import { MAGNIFICATION } from "./polynomial.js";
import { measurePulls, type Pulls, partnerOf, squaredDistance } from "./pulls.js";
import { Radau } from "./radau.js";

/** The limits on the ratio of one step to the one before. */
const MOST_GROWTH = 3;
const MOST_SHRINKING = 0.01;
/** A step is done again if it should have been shorter than this share of itself. */
const ACCEPTED = 0.6;
/** If rounding alone can make the last term this share of the pull, the error cannot be estimated. */
const MOST_ROUNDING = 0.05;

export interface Span {
  readonly duration: number;
  /** The step to try first. Without it, the whole duration is tried and cut down. */
  readonly firstStep?: number;
}

export interface Step {
  readonly from: number;
  readonly to: number;
  /** The bodies at any time in the step. It may be called only while the observer runs. */
  stateAt(time: number): System;
}

export interface AdaptiveObservers {
  duringStep?(step: Step): void;
  /** Returning false ends the run early. */
  afterBatch?(time: number): boolean;
}

/** Leaves `start` as it is. */
export async function simulateAdaptively(
  start: System,
  { duration, firstStep = duration }: Span,
  physics: AdaptivePhysics,
  engine: Engine,
  { duringStep, afterBatch }: AdaptiveObservers = {},
): Promise<End> {
  const workspace = createWorkspace(start.count, physics.softening);
  const team = teamFor(workspace, engine, duration > 0);
  const radau = new Radau(start, physics.gravity, workspace, team);
  const { system } = radau;
  const pulls: Pulls = { total: new Float64Array(start.count), rounding: new Float64Array(start.count) };
  // The last term goes with the step's 7th power and the error with its 16th (Rein and Spiegel, 2015).
  const allowedShare = physics.tolerance ** (7 / 16);
  const settledShare = physics.tolerance + MAGNIFICATION * Number.EPSILON;

  let time = 0;
  let steps = 0;
  let wanted = firstStep;
  let batchBegan = performance.now();
  try {
    while (time < duration) {
      measurePulls(system, physics, pulls);
      checkApart(system, pulls, time);

      const [from, to] = [time, Math.min(duration, time + wanted)];
      const length = to - from;
      await radau.solve(length, settledShare * pulls.total.reduce((a, b) => Math.max(a, b)));
      const { body, excess } = worstError(radau, pulls, allowedShare);
      const ratio = Math.max(MOST_SHRINKING, Math.min(MOST_GROWTH, excess ** (-1 / 7)));
      wanted = length * ratio;
      if (ratio >= ACCEPTED) {
        duringStep?.({ from, to, stateAt: (at) => radau.stateAt((at - from) / length) });
        radau.advance();
        time = to;
        steps++;
        checkBounded(system, time);
      }
      // The clock could no longer tell such a step from one a little shorter.
      if (time < duration && wanted <= 8 * Number.EPSILON * time) throw collapse(system, body, time);

      if (performance.now() - batchBegan < BATCH_MS) continue;
      await setImmediate();
      if (afterBatch?.(time) === false) break;
      batchBegan = performance.now();
    }
  } finally {
    await team.close();
  }
  return { system, steps, time };
}

/** Fails if a body is so close to another that rounding swamps its pull. */
function checkApart(system: System, { total, rounding }: Pulls, time: number): void {
  const isClear = (pull: number, body: number): boolean =>
    Number.isFinite(pull) && MAGNIFICATION * rounding[body]! <= MOST_ROUNDING * pull;
  const body = total.findIndex((pull, each) => !isClear(pull, each));
  if (body >= 0) throw collapse(system, body, time);
}

/** The body whose last term is largest for what it is allowed, and the ratio of the two. */
function worstError(radau: Radau, { total, rounding }: Pulls, allowedShare: number): { body: number; excess: number } {
  let worst = { body: 0, excess: 0 };
  for (let body = 0; body < total.length; body++) {
    const term = radau.lastTerm(body);
    if (Number.isNaN(term)) return { body, excess: Number.POSITIVE_INFINITY };
    const excess = term && term / (allowedShare * total[body]! + MAGNIFICATION * rounding[body]!);
    if (excess > worst.excess) worst = { body, excess };
  }
  return worst;
}

function checkBounded(system: System, time: number): void {
  const body = runawayIn(system);
  if (body !== undefined) throw new Failure(`body ${body} passed ${LARGEST} by time ${time}; try a shorter --duration`);
}

function collapse(system: System, body: number, time: number): Failure {
  const pair = [body, partnerOf(system, body)].sort((a, b) => a - b) as [number, number];
  const [one, other] = pair.map((each) => clip(system.ids[each] ?? ""));
  const distance = Number(Math.sqrt(squaredDistance(system, ...pair)).toPrecision(2));
  return new Failure(
    `bodies ${one} and ${other} collide at time ${Number(time.toPrecision(9))}: they are ${distance} apart, ` +
      "which is too close for any step to follow; try a larger --softening",
  );
}
