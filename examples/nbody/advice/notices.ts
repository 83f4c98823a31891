// Notices for a run that is valid, and still cannot mean what was meant.
import { shortest } from "../files/numbers.js";
import { DEFAULT_PHYSICS } from "../files/state.js";
import type { Physics, System } from "../kernel/system.js";
import { clip } from "../messages.js";
import type { Plan, Start } from "../presets.js";
import { balancedGravity, bulkOf } from "./bulk.js";
import { type Orbit, timeScaleWithin } from "./orbit.js";
import { boundPairs } from "./pairs.js";

const USUAL_UNITS = [
  { gravity: "39.478", name: "AU, years and solar masses" },
  { gravity: "2.9591e-4", name: "AU, days and solar masses" },
  { gravity: "1", name: "N-body units" },
];
/** Gravity of under this share of what would hold the system together bends no path visibly. */
const FEEBLE = 1e-3;
/** The step, in time scales, at which a circular orbit is off by a tenth of its size. */
const LONGEST_STEP = { euler: 0.2, leapfrog: 0.45 };
/** In time scales: a run in which no body moves by a pixel of a plot, and a step too short to be meant as a trial. */
const STILL_RUN = 1e-4;
const STILL_STEP = 1e-5;
/** A `--duration` is wasteful with over this many steps, if they are also this many times as many as it needs. */
const MANY_STEPS = 100_000;
const WASTEFUL = 1000;
/** Of the kinetic and potential energies together, since their sum may be near zero. */
const LARGE_ENERGY_CHANGE = 0.1;

/** `given` has the settings that the user gave. With the wrong gravity, advice on the step would be wrong too. */
export function adviseBefore(
  start: Start,
  plan: Plan,
  given: Partial<Plan> & { duration?: number },
): string | undefined {
  if (!plan.steps || !plan.gravity) return undefined;
  const isDefaultGravity = (given.gravity ?? start.physics.gravity) === undefined;
  const isPresetStep =
    start.physics.steps !== undefined && (given.dt ?? given.gravity ?? given.softening) === undefined;
  if (isPresetStep) return undefined;
  return (isDefaultGravity && adviseGravity(start)) || adviseStep(start.system, plan, given.duration !== undefined);
}

function adviseGravity({ title, system, units }: Start): string | undefined {
  const standard = "the default is for metres, kilograms and seconds";
  if (units && Math.abs(units.gravity / DEFAULT_PHYSICS.gravity - 1) > 1e-3)
    return `${title}: ${units.name} need --gravity ${brief(units.gravity)}; ${standard}`;

  const balanced = balancedGravity(system);
  if (!(DEFAULT_PHYSICS.gravity < FEEBLE * balanced)) return undefined;
  // 0 for a circular orbit, and 1 for both an escape and a straight fall.
  const eccentricity = ({ gravity }: { gravity: string }): number => Math.abs(balanced / Number(gravity) - 1);
  const [fitting] = USUAL_UNITS.filter((each) => eccentricity(each) < 1).sort(
    (a, b) => eccentricity(a) - eccentricity(b),
  );
  const cure =
    fitting && !units
      ? `${standard}; for ${fitting.name}, try --gravity ${fitting.gravity}`
      : `${standard}, and no unit or factor such as 10^24 kg is converted; convert the file, or give the --gravity of its units`;
  return `${title}: gravity does almost nothing at these masses, distances and speeds; ${cure}`;
}

function adviseStep(system: System, plan: Plan, hasDuration: boolean): string | undefined {
  const { dt, steps, integrator } = plan;
  const duration = steps * dt;
  const bulk = bulkOf(system, plan.gravity);
  let tightest: Orbit | undefined;
  let quickest = Number.POSITIVE_INFINITY;
  let isTooLong = false;
  for (const orbit of boundPairs(system, plan, bulk)) {
    if (!tightest || orbit.step < tightest.step) tightest = orbit;
    quickest = Math.min(quickest, orbit.timeScaleNow);
    isTooLong ||= dt > LONGEST_STEP[integrator] * timeScaleWithin(orbit, duration);
  }
  // A cluster or a flyby has no pair to go by.
  const timeScale = tightest ? quickest : bulk.radius / bulk.speed;
  const step = roundDown(tightest?.step ?? timeScale / 100);
  if (!(step > 0)) return undefined;

  const pair = tightest?.bodies.map((body) => clip(system.ids[body] ?? "")).join(" and ");
  const subject = pair ? `the orbit of bodies ${pair}` : "this system";
  const cure = `try --dt ${brief(step)}`;
  const collision = tightest?.collides ? ", which all but collide and so also need a larger --softening" : "";
  if (isTooLong) return `a step of ${brief(dt)} is too long for ${subject}${collision}; ${cure}`;
  const isShort = `a step of ${brief(dt)} is far shorter than ${subject} needs`;
  if (hasDuration && steps > MANY_STEPS && dt * WASTEFUL < step)
    return `${isShort}, so --duration takes ${brief(steps, 2)} steps; ${cure}`;
  if (duration < STILL_RUN * timeScale && dt < STILL_STEP * timeScale)
    return `nothing moves visibly in a time of ${brief(duration)}: ${isShort}; ${cure}`;
  return undefined;
}

/** To one digit. */
function roundDown(value: number): number {
  const [digits = "", exponent] = value.toExponential().split("e");
  return Number(`${digits[0]}e${exponent}`);
}

/** For a run whose total energy, which should stay the same, has not. */
export function adviseEnergy(
  start: System,
  { initial, final }: { initial: number; final: number },
  physics: Physics,
): string | undefined {
  const { dt, integrator } = physics;
  const { mass, vel_x, vel_y, vel_z } = start;
  const kinetic = mass.reduce(
    (sum, m, i) => sum + (m * Math.hypot(vel_x[i] ?? 0, vel_y[i] ?? 0, vel_z[i] ?? 0) ** 2) / 2,
    0,
  );
  const potential = initial - kinetic;
  if (!(Math.abs(final - initial) > LARGE_ENERGY_CHANGE * (kinetic - potential))) return undefined;
  const leapfrog = integrator === "leapfrog" ? "" : "--integrator leapfrog, ";
  return (
    `the energy went from ${brief(initial, 3)} to ${brief(final, 3)}, so the result is not to be trusted; ` +
    `try ${leapfrog}a smaller step such as --dt ${brief(dt / 10, 1)}, or a larger --softening`
  );
}

function brief(value: number, digits = 5): string {
  return shortest(Number(value.toPrecision(digits)));
}
