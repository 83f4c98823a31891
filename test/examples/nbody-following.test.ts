// Whoever follows the advice gets a sound run: planets with moons, in several units.

import fc from "fast-check";
import { expect, test } from "vitest";
import { simulate } from "../../examples/dist/nbody-kernel.js";
import { advise } from "../../examples/nbody/advice/notices.js";
import { DEFAULT_PHYSICS } from "../../examples/nbody/files/state.js";
import { systemOf } from "../../examples/nbody/kernel/system.js";
import { SEEDED } from "../support.js";

const STEPS = 5000;
/** The star's mass and the innermost planet's distance are near `mass` and `length`. */
const UNITS = [
  { gravity: 6.6743e-11, mass: 2e30, length: 1.5e11 },
  { gravity: 6.6743e-20, mass: 2e30, length: 1.5e8 },
  { gravity: 1.488e-34, mass: 2e30, length: 1 },
  { gravity: 1.985e-29, mass: 2e30, length: 1 },
  { gravity: 39.478, mass: 1, length: 1 },
  { gravity: 2.9591e-4, mass: 1, length: 1 },
  { gravity: 1, mass: 1, length: 1 },
];

const between = (low, high) => fc.integer({ min: 0, max: 1000 }).map((share) => low + ((high - low) * share) / 1000);
const ellipse = (mostEccentric) => ({
  eccentricity: between(0, mostEccentric),
  anomaly: between(0, 2 * Math.PI),
  turn: between(0, 2 * Math.PI),
  tilt: between(0, 0.3),
});
const moon = fc.record({ ...ellipse(0.4), ofHillRadius: between(0.02, 0.12), share: fc.constantFrom(0, 1e-4, 0.012) });
const planet = fc.record({
  ...ellipse(0.6),
  share: between(-6, -4).map((power) => 10 ** power),
  moon: fc.option(moon),
});

function build({ gravity, mass, length }, starMass, planets) {
  const rows = [[0, 0, 0, 0, 0, 0, starMass * mass]];
  const orbits = [];
  function add(host, share, size, { eccentricity, anomaly, turn, tilt }) {
    const semiLatus = size * (1 - eccentricity ** 2);
    const r = semiLatus / (1 + eccentricity * Math.cos(anomaly));
    const v = Math.sqrt((gravity * rows[host][6] * (1 + share)) / semiLatus);
    const turned = (x, y) => {
      const [along, across] = [x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn)];
      return [along, across * Math.cos(tilt), across * Math.sin(tilt)];
    };
    const relative = [
      ...turned(r * Math.cos(anomaly), r * Math.sin(anomaly)),
      ...turned(-v * Math.sin(anomaly), v * (eccentricity + Math.cos(anomaly))),
    ];
    orbits.push({ host, body: rows.length, size, eccentricity });
    return rows.push([...relative.map((value, i) => value + rows[host][i]), share * rows[host][6]]) - 1;
  }
  for (const [i, each] of planets.entries()) {
    const size = length * 6 ** i;
    const body = add(0, each.share, size, each);
    const hillRadius = size * (1 - each.eccentricity) * Math.cbrt(each.share / 3);
    if (each.moon) add(body, each.moon.share, each.moon.ofHillRadius * hillRadius, each.moon);
  }
  return { system: systemOf(rows), orbits };
}

test("after the advised --gravity and --dt there is no notice, and every orbit keeps its size to a tenth", async () => {
  const property = fc.asyncProperty(
    fc.constantFrom(...UNITS),
    between(0.5, 2),
    fc.array(planet, { minLength: 1, maxLength: 3 }),
    fc.constantFrom("euler", "leapfrog"),
    fc.constantFrom(1e-15, 1e15),
    async (units, starMass, planets, integrator, dt) => {
      const { system, orbits } = build(units, starMass, planets);
      const given = { dt, integrator, softening: 0, steps: STEPS };
      const plan = () => ({ ...DEFAULT_PHYSICS, ...given });
      const notices = () =>
        advise({ title: "", system, physics: {} }, { physics: plan(), steps: STEPS, duration: STEPS * given.dt }, given)
          .before;
      for (const setting of units === UNITS[0] ? ["dt"] : ["gravity", "dt"])
        given[setting] = Number(new RegExp(`try --${setting} (\\S+)$`).exec(notices().join())?.[1]);
      expect([plan().gravity, given.dt > 0, notices()]).toEqual([units.gravity, true, []]);

      let worst = 0;
      function afterStep({ pos_x: x, pos_y: y, pos_z: z }) {
        for (const { host, body, size, eccentricity } of orbits) {
          const distance = Math.hypot(x[body] - x[host], y[body] - y[host], z[body] - z[host]);
          worst = Math.max(worst, Math.abs(distance / size - 1) - eccentricity);
        }
      }
      await simulate(system, STEPS, plan(), { kernel: "scalar", threads: 1 }, { afterStep });
      expect(worst).toBeLessThan(0.1);
    },
  );
  await fc.assert(property, { ...SEEDED, numRuns: 200 });
});
