// Notices for a run that is valid, and still cannot mean what was meant.
import { brief } from "../files/numbers.js";
import { DEFAULT_TOLERANCE } from "../files/state.js";
import { isFixed, type Plan } from "../kernel/plan.js";
import type { Forces, System } from "../kernel/system.js";
import type { Energy } from "../output.js";
import type { Settings, Start } from "../presets.js";
import { bulkOf } from "./bulk.js";
import { adviseGravity } from "./gravity.js";
import { namesOf, type Orbit } from "./orbit.js";
import { boundPairs } from "./pairs.js";
import { adaptiveOffer, adviseStep } from "./step.js";

/** Of a pair's squared distance. */
const LARGE_SOFTENING = 1e-3;
/** Of the kinetic and potential energies together, since their sum may be near zero. */
const LARGE_ENERGY_CHANGE = 0.1;

export interface Advice {
  readonly before: readonly string[];
  /** For a run whose total energy, which should stay the same, has not. */
  onEnergy(energy: Energy): string | undefined;
}

/** `given` has the settings that the user gave. */
export function advise(start: Start, plan: Plan, given: Partial<Settings>): Advice {
  const { system } = start;
  const isDefault = (key: keyof Settings): boolean => (given[key] ?? start.physics[key]) === undefined;
  const isPresetStep =
    start.physics.steps !== undefined && (given.dt ?? given.gravity ?? given.softening) === undefined;
  const isChecked = plan.duration > 0 && plan.physics.gravity > 0 && !isPresetStep;

  // With the wrong gravity the orbits are wrong too, and so would be any advice that is drawn from them.
  const gravity = isChecked && isDefault("gravity") && adviseGravity(start, plan.duration);
  const hasOrbits = isChecked && !gravity;
  const softening = hasOrbits && isDefault("softening") && adviseSoftening(system, plan.physics);
  const step = hasOrbits && isFixed(plan) && adviseStep(system, plan, given);
  return {
    before: [gravity, softening, step].filter((notice) => typeof notice === "string"),
    onEnergy({ initial, final }) {
      if (!isLargeChange(system, { initial, final })) return undefined;
      const cure = gravity ? "first give the right --gravity" : cureForEnergy(system, plan, given);
      return `the energy went from ${brief(initial, 3)} to ${brief(final, 3)}, so the result is not to be trusted; ${cure}`;
    },
  };
}

function adviseSoftening(system: System, { gravity, softening }: Forces): string | undefined {
  let closest: Orbit | undefined;
  // The softening itself may be what unbinds a pair.
  for (const orbit of boundPairs(system, { gravity, softening: 0 }, bulkOf(system, gravity))) {
    if (!closest || orbit.squaredDistance < closest.squaredDistance) closest = orbit;
  }
  if (!closest || softening <= LARGE_SOFTENING * closest.squaredDistance) return undefined;
  const distance = brief(closest.squaredDistance, 2);
  return `the default softening of ${brief(softening)} weakens the pull between ${namesOf(system, closest)}, whose squared distance is ${distance}; try --softening 0`;
}

function isLargeChange({ mass, vel_x, vel_y, vel_z }: System, { initial, final }: Energy): boolean {
  const speed = (i: number): number => Math.hypot(vel_x[i] ?? 0, vel_y[i] ?? 0, vel_z[i] ?? 0);
  const kinetic = mass.reduce((sum, m, i) => sum + (m * speed(i) ** 2) / 2, 0);
  const potential = initial - kinetic;
  return Math.abs(final - initial) > LARGE_ENERGY_CHANGE * (kinetic - potential);
}

function cureForEnergy(system: System, plan: Plan, given: Partial<Settings>): string {
  if (!isFixed(plan))
    return plan.physics.tolerance > DEFAULT_TOLERANCE ? "try a smaller --tolerance" : "try a larger --softening";
  const leapfrog = plan.physics.integrator === "leapfrog" ? "" : "--integrator leapfrog, ";
  return adaptiveOffer(system, plan, given) ?? `try ${leapfrog}a smaller --dt or a larger --softening`;
}
