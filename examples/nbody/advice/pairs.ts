// Finds the pairs of bodies that orbit each other, without trying every pair.
//
// A body that stands out by its mass, such as a star or a planet, is tried against every other. In a crowd of similar
// masses some neighbours are always bound by chance, and soon parted, so only hard binaries count there.
// biome-ignore-all lint/style/noNonNullAssertion: every index is below the arrays' length
import type { Forces, System } from "../kernel/system.js";
import type { Bulk } from "./bulk.js";
import { type Orbit, orbitOf } from "./orbit.js";

/** This many bodies within a factor of two in mass are a crowd. */
const CROWD = 20;
/** So is a whole system in which no body has this share of the mass. */
const LEADING_SHARE = 0.25;
/** A hard binary orbits this many times as fast as the crowd moves. */
const HARD = 2;
/** A pair is disturbed by a tide of over this share of its own. */
const DISTURBING = 1 / 30;

export function* boundPairs(system: System, forces: Forces, bulk: Bulk): Generator<Orbit> {
  const hosts = standingOut(system, bulk);
  yield* satellites(system, forces, hosts);
  yield* hardBinaries(system, forces, new Set(hosts), (HARD * bulk.speed) ** 2);
}

function standingOut({ mass }: System, bulk: Bulk): number[] {
  const order = [...mass.keys()].sort((i, j) => mass[j]! - mass[i]!);
  if (mass[order[0]!]! < LEADING_SHARE * bulk.mass) return [];
  const crowded = new Uint8Array(order.length);
  for (let first = 0, end = CROWD; end <= order.length; first++, end++) {
    if (mass[order[first]!]! <= 2 * mass[order[end - 1]!]!) crowded.fill(1, first, end);
  }
  return order.filter((body, rank) => mass[body]! > 0 && !crowded[rank]);
}

/** A body orbits the host with the strongest tide on it. By the pull alone, the Moon would orbit the Sun. */
function* satellites(system: System, forces: Forces, hosts: readonly number[]): Generator<Orbit> {
  const { count, mass, pos_x: x, pos_y: y, pos_z: z } = system;
  for (let body = 0; body < count; body++) {
    let host = -1;
    let strongest = 0;
    let total = 0;
    for (const other of hosts) {
      if (other === body) continue;
      const squared =
        (x[body]! - x[other]!) ** 2 + (y[body]! - y[other]!) ** 2 + (z[body]! - z[other]!) ** 2 + forces.softening;
      const tide = mass[other]! / (squared * Math.sqrt(squared));
      total += tide;
      if (tide > strongest && mass[other]! >= mass[body]!) [host, strongest] = [other, tide];
    }
    const orbit = host >= 0 && orbitOf(system, forces, [host, body], total - strongest > DISTURBING * strongest);
    if (orbit) yield orbit;
  }
}

/** Such a pair is close, so its bodies are near each other in the order along any line. */
function* hardBinaries(system: System, forces: Forces, hosts: Set<number>, leastBinding: number): Generator<Orbit> {
  const { mass, pos_x: x, pos_y: y, pos_z: z } = system;
  // A slanted line, since a flat system or a grid has many bodies at one x.
  const along = x.map((_, i) => (x[i]! + Math.SQRT2 * y[i]! + Math.sqrt(3) * z[i]!) / Math.sqrt(6));
  const order = [...along.keys()].sort((i, j) => along[i]! - along[j]!);
  for (const [place, body] of order.entries()) {
    if (hosts.has(body)) continue;
    // With a partner that is no heavier, this is twice the largest semi-major axis that is hard.
    const reach = (4 * forces.gravity * mass[body]!) / leastBinding;
    for (const direction of [-1, 1]) {
      for (let at = place + direction; Math.abs(along[order[at]!]! - along[body]!) < reach; at += direction) {
        const other = order[at]!;
        if (mass[other]! > mass[body]! || Math.abs(x[other]! - x[body]!) > reach) continue;
        const orbit = orbitOf(system, forces, [body, other]);
        if (orbit && orbit.binding > leastBinding) yield orbit;
      }
    }
  }
}
