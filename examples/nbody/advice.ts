// Notices for a run that is valid, and still cannot mean what was meant. Each costs one pass over the bodies.
import { shortest } from "./files/numbers.js";
import { DEFAULT_PHYSICS } from "./files/state.js";
import type { Physics, System } from "./kernel/system.js";
import { note } from "./messages.js";
import type { Plan, Start } from "./presets.js";

/** A movement below this part of the system's size is less than a pixel in a plot. */
const VISIBLE = 1e-4;
/** Steps in the system's time scale. An orbit is about 2π of those. */
const STEPS_PER_TIME_SCALE = 100;
/** Of the kinetic and potential energies together, since their sum may be near zero. */
const LARGE_ENERGY_CHANGE = 0.1;

/** `chosen` has the settings that the user gave. Says whether it gave a notice. */
export function adviseGravity({ title, units }: Start, chosen: Partial<Plan>): boolean {
  if (!units || chosen.gravity !== undefined) return false;
  const fitting = Number(units.gravity.toPrecision(5));
  if (Math.abs(fitting / DEFAULT_PHYSICS.gravity - 1) < 1e-3) return false;
  note(`${title}: ${units.name} need --gravity ${brief(fitting)}; the default is for metres, kilograms and seconds`);
  return true;
}

/** The size of the system, and how fast its bodies move or would fall, relative to each other. */
function scalesOf(system: System, gravity: number): { size: number; speed: number; pull: number } {
  const spread = (values: Float64Array): number => {
    let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
    for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
    return high - low;
  };
  const size = Math.hypot(spread(system.pos_x), spread(system.pos_y), spread(system.pos_z));
  const speed = Math.hypot(spread(system.vel_x), spread(system.vel_y), spread(system.vel_z));
  return { size, speed, pull: (gravity * system.mass.reduce((sum, each) => sum + each, 0)) / size ** 2 };
}

/** For a whole run in which no body has moved visibly, as with planets in SI units and the default step. */
export function adviseStep(start: System, end: System, { dt, gravity }: Physics, steps: number): void {
  const { size, speed, pull } = scalesOf(start, gravity);
  const timeScale = Math.min(size / speed, Math.sqrt(size / pull));
  const fitting = Number((timeScale / STEPS_PER_TIME_SCALE).toPrecision(1));
  // A few steps of a fitting length are a trial, and bodies with no speed and no pull have nothing to show.
  if (!steps || !(size > 0) || !Number.isFinite(fitting) || dt * 1000 > fitting) return;
  const moved = (body: number): number =>
    Math.hypot(
      ...(["pos_x", "pos_y", "pos_z"] as const).map(
        (axis) => (end[axis][body] as number) - (start[axis][body] as number),
      ),
    );
  if (start.ids.some((_, body) => moved(body) > VISIBLE * size)) return;
  note(
    `nothing moves visibly in a time of ${brief(steps * dt)}; this system takes about ${brief(timeScale, 1)} to change, so try --dt ${brief(fitting)}`,
  );
}

/** For a run whose total energy, which should stay the same, has not. */
export function adviseEnergy(
  start: System,
  { initial, final }: { initial: number; final: number },
  physics: Physics,
): void {
  const { dt, integrator } = physics;
  const { mass, vel_x, vel_y, vel_z } = start;
  const kinetic = mass.reduce(
    (sum, m, i) => sum + (m * Math.hypot(vel_x[i] ?? 0, vel_y[i] ?? 0, vel_z[i] ?? 0) ** 2) / 2,
    0,
  );
  const potential = initial - kinetic;
  if (!(Math.abs(final - initial) > LARGE_ENERGY_CHANGE * (kinetic - potential))) return;
  const leapfrog = integrator === "leapfrog" ? "" : "--integrator leapfrog, ";
  note(
    `the energy went from ${brief(initial, 3)} to ${brief(final, 3)}, so the result is not to be trusted; ` +
      `try ${leapfrog}a smaller step such as --dt ${brief(dt / 10, 1)}, or a larger --softening`,
  );
}

function brief(value: number, digits = 5): string {
  return shortest(Number(value.toPrecision(digits)));
}
