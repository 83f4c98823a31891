// What the error in a body's acceleration is measured against.
// biome-ignore-all lint/style/noNonNullAssertion: every index is below the arrays' length
import type { Forces, System } from "../system.js";

export interface Pulls {
  /** The sizes of all pulls on each body, added up. Unlike the acceleration, this is not 0 where they cancel. */
  readonly total: Float64Array;
  /** How much of that is uncertain because positions are rounded. It is large for a close pair far from the origin. */
  readonly rounding: Float64Array;
}

export function measurePulls(system: System, { gravity, softening }: Forces, { total, rounding }: Pulls): void {
  const { count, mass, pos_x: x, pos_y: y, pos_z: z } = system;
  total.fill(0);
  rounding.fill(0);
  for (let i = 0; i < count; i++) {
    const fromOrigin = Math.abs(x[i]!) + Math.abs(y[i]!) + Math.abs(z[i]!);
    for (let j = i + 1; j < count; j++) {
      const inverseSquare = 1 / (squaredDistance(system, i, j) + softening);
      const pull = gravity * inverseSquare;
      const uncertain = pull * Number.EPSILON * (1 + 2 * fromOrigin * Math.sqrt(inverseSquare));
      total[i]! += mass[j]! * pull;
      total[j]! += mass[i]! * pull;
      rounding[i]! += mass[j]! * uncertain;
      rounding[j]! += mass[i]! * uncertain;
    }
  }
}

/** The other body whose pull on this one changes most with the distance. */
export function partnerOf(system: System, body: number): number {
  let partner = body;
  let strongest = -1;
  for (let other = 0; other < system.count; other++) {
    if (other === body) continue;
    const squared = squaredDistance(system, body, other);
    const tide = squared ? system.mass[other]! / squared ** 1.5 : Number.POSITIVE_INFINITY;
    if (tide > strongest) [partner, strongest] = [other, tide];
  }
  return partner;
}

export function squaredDistance({ pos_x: x, pos_y: y, pos_z: z }: System, i: number, j: number): number {
  return (x[i]! - x[j]!) ** 2 + (y[i]! - y[j]!) ** 2 + (z[i]! - z[j]!) ** 2;
}
