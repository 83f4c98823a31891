// Notices that a fixed step does not fit the orbits.

import { brief } from "../files/numbers.js";
import type { FixedPlan } from "../kernel/plan.js";
import type { System } from "../kernel/system.js";
import type { Settings } from "../presets.js";
import { bulkOf } from "./bulk.js";
import { namesOf, type Orbit, timeScaleWithin } from "./orbit.js";
import { boundPairs } from "./pairs.js";

/** An adaptive step computes the forces some twenty times, and in a crowd some pair always keeps it short. */
const MOST_ADAPTIVE_BODIES = 200;
/** The step, in time scales, at which a circular orbit is off by a tenth of its size. */
const LONGEST_STEP = { euler: 0.2, leapfrog: 0.45 };
/** In time scales: a run in which no body moves by a pixel of a plot, and a step too short to be meant as a trial. */
const STILL_RUN = 1e-4;
const STILL_STEP = 1e-5;
/** A `--duration` is wasteful with over this many steps, if they are also this many times as many as it needs. */
const MANY_STEPS = 100_000;
const WASTEFUL = 1000;

/** What to type for the same run with adaptive steps, if there are few enough bodies for it. */
export function adaptiveOffer(
  { count }: System,
  { duration }: FixedPlan,
  given: Partial<Settings>,
): string | undefined {
  if (count > MOST_ADAPTIVE_BODIES) return undefined;
  if (given.duration !== undefined) return "use --integrator adaptive";
  return `use --integrator adaptive --duration ${brief(duration, 9)}${given.steps === undefined ? "" : " without --steps"}`;
}

export function adviseStep(system: System, plan: FixedPlan, given: Partial<Settings>): string | undefined {
  const { physics, steps, duration } = plan;
  const { dt, integrator } = physics;
  const bulk = bulkOf(system, physics.gravity);
  let tightest: Orbit | undefined;
  let quickest = Number.POSITIVE_INFINITY;
  let isTooLong = false;
  for (const orbit of boundPairs(system, physics, bulk)) {
    if (!tightest || orbit.step < tightest.step) tightest = orbit;
    quickest = Math.min(quickest, orbit.timeScaleNow);
    isTooLong ||= dt > LONGEST_STEP[integrator] * timeScaleWithin(orbit, duration);
  }
  // A cluster or a flyby has no pair to go by.
  const timeScale = tightest ? quickest : bulk.radius / bulk.speed;
  const step = roundDown(tightest?.step ?? timeScale / 100);
  if (!(step > 0)) return undefined;

  const subject = tightest ? `the orbit of ${namesOf(system, tightest)}` : "this system";
  const cure = `try --dt ${brief(step)}`;
  const offer = adaptiveOffer(system, plan, given);
  if (isTooLong) {
    const cures = offer && tightest?.isDisturbed ? [offer] : [offer, cure].filter(Boolean);
    return `a step of ${brief(dt)} is too long for ${subject}; ${cures.join(", or ")}`;
  }
  const isShort = `a step of ${brief(dt)} is far shorter than ${subject} needs`;
  const isWasteful = given.duration !== undefined && steps > MANY_STEPS && dt * WASTEFUL < step;
  if (isWasteful && !tightest?.isDisturbed)
    return `${isShort}, so --duration takes ${brief(steps, 2)} steps; ${offer ? `${offer}, or ` : ""}${cure}`;
  if (duration < STILL_RUN * timeScale && dt < STILL_STEP * timeScale)
    return `nothing moves visibly in a time of ${brief(duration)}: ${isShort}; ${cure}`;
  return undefined;
}

/** To one digit. */
function roundDown(value: number): number {
  const [digits = "", exponent] = value.toExponential().split("e");
  return Number(`${digits[0]}e${exponent}`);
}
