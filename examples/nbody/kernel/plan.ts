// A run of either kind: with a fixed step, or an adaptive one.
import { type Span, type Step, simulateAdaptively } from "./adaptive/simulate.js";
import { type End, type Engine, simulate } from "./simulate.js";
import type { AdaptivePhysics, Physics, System } from "./system.js";

export interface FixedPlan {
  readonly physics: Physics;
  readonly steps: number;
  readonly duration: number;
}

export interface AdaptivePlan extends Span {
  readonly physics: AdaptivePhysics;
}

export type Plan = FixedPlan | AdaptivePlan;

export function isFixed(plan: Plan): plan is FixedPlan {
  return plan.physics.integrator !== "adaptive";
}

/** Follows a run. One method is called for fixed steps, and the other for adaptive ones. */
export interface Recorder {
  afterStep(system: System, step: number): void;
  duringStep(step: Step): void;
}

/** `carryOn` gets the steps done, or the time reached by adaptive ones, and says whether to go on. */
export function carryOut(
  start: System,
  plan: Plan,
  engine: Engine,
  recorders: readonly Recorder[],
  carryOn: (done: number) => boolean,
): Promise<End> {
  const afterStep = (system: System, step: number): void => {
    for (const recorder of recorders) recorder.afterStep(system, step);
  };
  const duringStep = (step: Step): void => {
    for (const recorder of recorders) recorder.duringStep(step);
  };
  return isFixed(plan)
    ? simulate(start, plan.steps, plan.physics, engine, { afterStep, afterBatch: carryOn })
    : simulateAdaptively(start, plan, plan.physics, engine, { duringStep, afterBatch: carryOn });
}
