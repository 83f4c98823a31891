// A hundred years of the planets: the adaptive integrator, and leapfrog when it is given ten times as long.
import { simulate, simulateAdaptively, systemOf } from "../examples/dist/nbody-kernel.js";
import { interleave, median, printTable } from "./stats.mjs";

const ROUNDS = 5;
const YEARS = 100;
const FORCES = { gravity: 4 * Math.PI ** 2, softening: 0 };
const ENGINE = { kernel: "simd", threads: 1 };

/** Mercury to Neptune: the semi-major axis in AU, the eccentricity, and the mass in Suns. */
const PLANETS = [
  [0.387, 0.206, 1.66e-7],
  [0.723, 0.007, 2.45e-6],
  [1, 0.017, 3.04e-6],
  [1.524, 0.093, 3.23e-7],
  [5.203, 0.048, 9.55e-4],
  [9.537, 0.054, 2.86e-4],
  [19.19, 0.047, 4.37e-5],
  [30.07, 0.009, 5.15e-5],
];

/** Each starts at its perihelion, in one plane. */
const system = systemOf([
  [0, 0, 0, 0, 0, 0, 1],
  ...PLANETS.map(([size, eccentricity, mass], i) => {
    const distance = size * (1 - eccentricity);
    const speed = Math.sqrt((FORCES.gravity * (1 + eccentricity)) / distance);
    return [distance * Math.cos(i), distance * Math.sin(i), 0, -speed * Math.sin(i), speed * Math.cos(i), 0, mass];
  }),
]);

const adaptive = (tolerance) => simulateAdaptively(system, { duration: YEARS }, { ...FORCES, tolerance }, ENGINE);
const leapfrog = (steps) => simulate(system, steps, { ...FORCES, dt: YEARS / steps, integrator: "leapfrog" }, ENGINE);

async function timed(run) {
  const began = performance.now();
  const end = await run();
  return { ...end, ms: performance.now() - began };
}

export default async function planets() {
  const { pos_x, pos_y } = (await adaptive(1e-22)).system;
  const errorOf = (end) => Math.max(...pos_x.map((x, i) => Math.hypot(end.pos_x[i] - x, end.pos_y[i] - pos_y[i])));
  const trial = await interleave(3, {
    ours: () => timed(() => adaptive(1e-16)),
    fixed: () => timed(() => leapfrog(1e6)),
  });
  const [ours, fixed] = [trial.ours, trial.fixed].map((runs) => median(runs.map(({ ms }) => ms)));
  const steps = Number(((10 * ours * 1e6) / fixed).toPrecision(2));

  const samples = await interleave(ROUNDS, {
    adaptive: () => timed(() => adaptive(1e-16)),
    "leapfrog, in ten times as long": () => timed(() => leapfrog(steps)),
  });
  const rows = Object.entries(samples).map(([name, runs]) => [
    name,
    runs[0].steps.toLocaleString("en"),
    median(runs.map(({ ms }) => ms)),
    errorOf(runs[0].system).toExponential(0),
  ]);
  printTable(`${YEARS} years of the planets`, ["Integrator", "Steps", "ms", "Largest error, AU"], rows);
}
