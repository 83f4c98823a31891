// The quantities that tell whether a run can be trusted.
// biome-ignore-all lint/style/noNonNullAssertion: every index is below the arrays' length
import { clip } from "../messages.js";
import { PhysicsFault } from "./fault.js";
import type { Forces, System } from "./system.js";

export const REPORTS = [
  "energy",
  "momentum",
  "angular-momentum",
  "center-of-mass",
  "virial",
  "half-mass-radius",
] as const;
export type Report = (typeof REPORTS)[number];

/** `null` where it has no meaning, as for the virial ratio of one body. */
export type Measurement = number | readonly number[] | null;

export function measure(system: System, forces: Forces, reports: readonly Report[]): Measurement[] {
  const { count, pos_x: x, pos_y: y, pos_z: z, vel_x: vx, vel_y: vy, vel_z: vz, mass } = system;
  const weighted = (value: (i: number) => number): number => mass.reduce((sum, m, i) => sum + m * value(i), 0);
  const total = weighted(() => 1);
  const kinetic = weighted((i) => vx[i]! ** 2 + vy[i]! ** 2 + vz[i]! ** 2) / 2;
  const potential = reports.includes("energy") || reports.includes("virial") ? potentialOf(system, forces) : 0;
  const center = [x, y, z].map((axis) => weighted((i) => axis[i]!) / total);

  function halfMassRadius(): number {
    const radius = (i: number): number => Math.hypot(x[i]! - center[0]!, y[i]! - center[1]!, z[i]! - center[2]!);
    const shells = Array.from({ length: count }, (_, i) => ({ radius: radius(i), mass: mass[i]! })).sort(
      (a, b) => a.radius - b.radius,
    );
    let inside = 0;
    for (const shell of shells) {
      inside += shell.mass;
      if (inside >= total / 2) return shell.radius;
    }
    return Number.NaN;
  }

  const measures: Record<Report, () => Measurement> = {
    energy: () => kinetic + potential,
    momentum: () => [vx, vy, vz].map((axis) => weighted((i) => axis[i]!)),
    "angular-momentum": () => [
      weighted((i) => y[i]! * vz[i]! - z[i]! * vy[i]!),
      weighted((i) => z[i]! * vx[i]! - x[i]! * vz[i]!),
      weighted((i) => x[i]! * vy[i]! - y[i]! * vx[i]!),
    ],
    "center-of-mass": () => (total ? center : null),
    virial: () => (potential ? kinetic / -potential : null),
    "half-mass-radius": () => (total ? halfMassRadius() : null),
  };
  return reports.map((report) => {
    const value = measures[report]();
    if ([value ?? 0].flat().every(Number.isFinite)) return value;
    throw new PhysicsFault(() => `the ${report} is non-finite: the values are too large for double precision`);
  });
}

function samePlace(one: string, other: string): PhysicsFault {
  return new PhysicsFault(
    ({ softening }) =>
      `bodies ${clip(one)} and ${clip(other)} are at the same place, so their pull is non-finite; give a ${softening} above 0`,
  );
}

function potentialOf(
  { count, ids, pos_x: x, pos_y: y, pos_z: z, mass }: System,
  { gravity, softening }: Forces,
): number {
  let potential = 0;
  for (let i = 0; i < count; i++) {
    let sum = 0;
    for (let j = i + 1; j < count; j++) {
      const squared = (x[j]! - x[i]!) ** 2 + (y[j]! - y[i]!) ** 2 + (z[j]! - z[i]!) ** 2 + softening;
      if (squared === 0) {
        throw samePlace(ids[i]!, ids[j]!);
      }
      sum += mass[j]! / Math.sqrt(squared);
    }
    potential -= gravity * mass[i]! * sum;
  }
  return potential;
}
