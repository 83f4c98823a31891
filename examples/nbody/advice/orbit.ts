// The Kepler orbit of two bodies, and the times that a step is measured against.
// biome-ignore-all lint/style/noNonNullAssertion: every index is below the arrays' length

import type { Forces, System } from "../kernel/system.js";
import { clip } from "../messages.js";

/** A time scale is the distance over the speed. A circular orbit takes 2π of them. */
export interface Orbit {
  readonly bodies: readonly [number, number];
  /** The square of the mean orbital speed. */
  readonly binding: number;
  readonly timeScaleNow: number;
  /** At the closest approach. */
  readonly shortestTimeScale: number;
  readonly timeToClosest: number;
  /** A third body pulls on them as well, so their path cannot be foretold, and only the present counts. */
  readonly isDisturbed: boolean;
  /** Without the softening. */
  readonly squaredDistance: number;
  /** A step with which the orbit keeps its size to a few per cent, under either integrator. */
  readonly step: number;
}

const STEPS_PER_TIME_SCALE = 25;
/** Two bodies that fall straight at each other are taken to pass at this share of their distance. */
const CLOSEST = 1e-3;

/** Gives nothing unless the two are bound to each other. */
export function orbitOf(
  system: System,
  { gravity, softening }: Forces,
  [i, j]: readonly [number, number],
  isDisturbed = false,
): Orbit | undefined {
  const apart = (axis: Float64Array): number => axis[i]! - axis[j]!;
  const [x, y, z] = [apart(system.pos_x), apart(system.pos_y), apart(system.pos_z)];
  const [vx, vy, vz] = [apart(system.vel_x), apart(system.vel_y), apart(system.vel_z)];
  const mu = gravity * (system.mass[i]! + system.mass[j]!);
  const squaredDistance = x * x + y * y + z * z;
  const distance = Math.sqrt(squaredDistance + softening);
  const binding = (2 * mu) / distance - (vx * vx + vy * vy + vz * vz);
  if (!(binding > 0 && Number.isFinite(binding))) return undefined;

  const semiMajor = mu / binding;
  const timeScaleAt = (r: number): number => r / Math.sqrt(Math.max(mu / r, (2 * mu) / r - binding));
  const semiLatus = ((y * vz - z * vy) ** 2 + (z * vx - x * vz) ** 2 + (x * vy - y * vx) ** 2) / mu;
  const periapsis = semiLatus / (1 + Math.sqrt(Math.max(0, 1 - semiLatus / semiMajor)));
  const closest = Math.max(Math.sqrt(periapsis ** 2 + softening), CLOSEST * distance);
  const timeScaleNow = timeScaleAt(distance);
  const shortestTimeScale = isDisturbed ? timeScaleNow : timeScaleAt(Math.min(closest, distance));

  // Kepler's equation, in which `outward` is the eccentricity times the sine of the eccentric anomaly.
  const outward = (x * vx + y * vy + z * vz) / Math.sqrt(mu * semiMajor);
  const meanAnomaly = Math.atan2(outward, 1 - distance / semiMajor) - outward;
  const timeToClosest = ((meanAnomaly > 0 ? 2 * Math.PI : 0) - meanAnomaly) * Math.sqrt(semiMajor ** 2 / binding);

  // An error in the first step, made deep inside a long orbit, grows by the ratio of the two sizes.
  const depth = isDisturbed ? 1 : Math.max(distance / semiMajor, 0.01);
  const step = Math.min(shortestTimeScale, timeScaleNow * depth) / STEPS_PER_TIME_SCALE;
  const bodies = [Math.min(i, j), Math.max(i, j)] as const;
  return { bodies, binding, timeScaleNow, shortestTimeScale, timeToClosest, isDisturbed, squaredDistance, step };
}

/** The shortest time scale that the pair meets in a run, which may end before its closest approach. */
export function timeScaleWithin({ timeScaleNow, shortestTimeScale, timeToClosest }: Orbit, duration: number): number {
  return Math.max(shortestTimeScale, Math.min(timeScaleNow, timeToClosest - duration));
}

export function namesOf({ ids }: System, { bodies }: Orbit): string {
  return `bodies ${bodies.map((body) => clip(ids[body] ?? "")).join(" and ")}`;
}
