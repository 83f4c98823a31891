// What a system is like as a whole. Each figure costs one sort of the bodies at most.
// biome-ignore-all lint/style/noNonNullAssertion: every index is below the arrays' length
import type { System } from "../kernel/system.js";

/** How many bodies stand for all of them in the virial ratio. */
const SAMPLE = 300;
/** The share of the whole mass that a massless body is counted with, so that its motion counts where no other does. */
const LEAST_WEIGHT = 1e-15;

export interface Bulk {
  readonly mass: number;
  /** The median distance from the centre of mass. */
  readonly radius: number;
  /** The median speed about the centre of mass, or that of an orbit at `radius` if it is higher. */
  readonly speed: number;
}

export function bulkOf(system: System, gravity: number): Bulk {
  const { pos_x, pos_y, pos_z, vel_x, vel_y, vel_z } = system;
  const mass = sum(system.mass);
  const median = (axes: readonly Float64Array[]): number => {
    const [x, y, z] = axes.map((axis) => centred(axis, system.mass));
    return x!.map((_, i) => Math.hypot(x![i]!, y![i]!, z![i]!)).sort()[system.count >> 1]!;
  };
  const radius = median([pos_x, pos_y, pos_z]);
  return { mass, radius, speed: Math.max(median([vel_x, vel_y, vel_z]), Math.sqrt((gravity * mass) / radius)) };
}

/**
 * The gravitational constant at which the system is in virial equilibrium, as a circular orbit is. It is bound at over
 * half of that. NaN for one body, or with no mass.
 */
export function balancedGravity(system: System): number {
  const whole = sum(system.mass);
  // Among equal masses, the golden ratio spreads the sample over a file that is sorted by distance.
  const spread = (i: number): number => (i * 0.618033988749895) % 1;
  const sample = [...system.mass.keys()]
    .sort((i, j) => system.mass[j]! - system.mass[i]! || spread(i) - spread(j))
    .slice(0, SAMPLE);
  const pick = (values: Float64Array): Float64Array => Float64Array.from(sample, (i) => values[i]!);
  const mass = pick(system.mass).map((each) => Math.max(each, LEAST_WEIGHT * whole));
  const [x, y, z] = [pick(system.pos_x), pick(system.pos_y), pick(system.pos_z)];

  const twiceKinetic = [system.vel_x, system.vel_y, system.vel_z]
    .map((axis) => sum(centred(pick(axis), mass).map((speed, i) => mass[i]! * speed ** 2)))
    .reduce((a, b) => a + b);
  let potential = 0;
  for (let i = 0; i < mass.length; i++) {
    for (let j = 0; j < i; j++)
      potential +=
        (mass[i]! * mass[j]!) / Math.sqrt((x[i]! - x[j]!) ** 2 + (y[i]! - y[j]!) ** 2 + (z[i]! - z[j]!) ** 2);
  }
  // The kinetic energy grows with the mass, and the potential energy with its square.
  return potential ? ((twiceKinetic / potential) * sum(mass)) / whole : Number.NaN;
}

function centred(values: Float64Array, mass: Float64Array): Float64Array {
  const mean = sum(values.map((value, i) => value * mass[i]!)) / sum(mass);
  return values.map((value) => value - mean);
}

function sum(values: Float64Array): number {
  return values.reduce((total, each) => total + each, 0);
}
