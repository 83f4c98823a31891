import { createHash } from "node:crypto";
import { PerformanceObserver } from "node:perf_hooks";
import { describe, expect, test } from "vitest";
import { plummer, simulate } from "../../examples/dist/nbody-kernel.js";
import { folder } from "../support.js";
import { nbody, result } from "./nbody.js";

const PHYSICS = { dt: 0.001, gravity: 1, softening: 1e-4, integrator: "leapfrog" };
const state = ({ system }) =>
  ["pos_x", "pos_y", "pos_z", "vel_x", "vel_y", "vel_z"].flatMap((column) => [...system[column]]);

describe.each(["simd", "scalar"])("the %s kernel", (kernel) => {
  test("reproduces the Benchmarks Game's energies", () => {
    const { energy, steps, time } = result(`--preset jovian --kernel ${kernel}`);
    expect([energy.initial.toFixed(9), energy.final.toFixed(9), steps, time]).toEqual([
      "-0.169075164",
      "-0.169087605",
      1000,
      10,
    ]);
  });

  test("brings the figure-eight back to its start in one period", () => {
    const [start, end] = ["--steps 0", ""].map((steps) => result(`--preset figure-eight --kernel ${kernel} ${steps}`));
    expect(end.time).toBeCloseTo(6.32591398, 9);
    for (const [i, body] of end.bodies.entries()) {
      expect(Math.hypot(body.pos_x - start.bodies[i].pos_x, body.pos_y - start.bodies[i].pos_y)).toBeLessThan(5e-6);
    }
    expect(result(`--preset figure-eight --kernel ${kernel} --steps 2500`).bodies[2].pos_x).toBeLessThan(-1);
  });
});

test("Plummer spheres have the energy, virial ratio and half-mass radius of Hénon units", () => {
  const runs = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) =>
    result(`-n 1024 --seed ${seed} --steps 0 --softening 0 --report virial,half-mass-radius,momentum`),
  );
  const mean = (key) => runs.reduce((sum, run) => sum + run[key].initial, 0) / runs.length;
  // Three standard errors of the mean of eight samples.
  expect(Math.abs(mean("energy") + 0.25)).toBeLessThan(0.011);
  expect(Math.abs(mean("virial") - 0.5)).toBeLessThan(0.013);
  expect(Math.abs(mean("half_mass_radius") - 0.769)).toBeLessThan(0.024);
  expect(Math.hypot(...runs[0].momentum.initial)).toBeLessThan(1e-14);
  expect(new Set(runs.map((run) => run.energy.initial)).size).toBe(8);
});

describe("one step of two bodies, worked out on paper", () => {
  // The numbers are easy to work with, and make no sound run, so there are notices.
  const input = "x,y,vx,vy,m\n0,0,0,1,1\n3,0,0,0,250\n";
  function run(argv) {
    const { status, stdout, stderr } = nbody(`-i - --steps 1 --format json ${argv}`, { input });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^nbody-cli: .*; .*try --(dt|gravity) \S+\n$/)]);
    return JSON.parse(stdout);
  }

  test("with the defaults", () => {
    const { physics, bodies } = run("");
    expect(physics).toEqual({ dt: 0.01, gravity: 6.6743e-11, softening: 1e-9, integrator: "euler" });
    expect(bodies[0].vel_x / ((6.6743e-11 * 250 * 0.01) / 9)).toBeCloseTo(1, 8);
  });

  test("euler kicks, then drifts, and softening adds to the squared distance", () => {
    const { bodies, energy } = run("--gravity 1 --softening 16 --dt 0.5");
    expect([bodies[0].vel_x, bodies[0].pos_x, bodies[0].pos_y, energy.initial]).toEqual(
      [3, 1.5, 0.5, -49.5].map((n) => expect.closeTo(n, 12)),
    );
  });

  test("leapfrog drifts after half a kick", () => {
    expect(run("--gravity 1 --softening 16 --dt 0.5 --integrator leapfrog").bodies[0].pos_x).toBeCloseTo(0.75, 12);
  });

  test("and what is measured", () => {
    const measured = run("--report angular-momentum,center-of-mass,momentum");
    expect([measured.momentum.initial, measured.angular_momentum.initial, measured.center_of_mass.initial]).toEqual([
      [0, 1, 0],
      [0, 0, 0],
      [750 / 251, 0, 0],
    ]);
  });
});

test.each(
  [1, 2, 3, 4, 5, 64, 401, 770].flatMap((count) => [
    [count, 0],
    [count, 1e-4],
  ]),
)("the kernels agree to rounding for %i bodies with softening %d", async (count, softening) => {
  const { system } = plummer(count, 7);
  const run = async (kernel) => state(await simulate(system, 3, { ...PHYSICS, softening }, { kernel, threads: 1 }));
  const [simd, scalar] = [await run("simd"), await run("scalar")];
  expect(Math.max(...simd.map((value, i) => Math.abs(value - scalar[i])))).toBeLessThan(1e-13);
});

test("the slices together give the plain sum over all pairs", async () => {
  const { system } = plummer(777, 3);
  const { pos_x: x, pos_y: y, pos_z: z, mass, vel_x } = system;
  const end = await simulate(system, 1, { ...PHYSICS, dt: 1, integrator: "euler" }, { kernel: "simd", threads: 2 });
  const pull = (i) =>
    mass.reduce(
      (sum, m, j) =>
        sum + (m * (x[j] - x[i])) / ((x[j] - x[i]) ** 2 + (y[j] - y[i]) ** 2 + (z[j] - z[i]) ** 2 + 1e-4) ** 1.5,
      0,
    );
  expect(Math.max(...vel_x.map((v, i) => Math.abs(v + pull(i) - end.system.vel_x[i])))).toBeLessThan(1e-12);
});

test.each(["simd", "scalar"])("the number of threads never changes a bit (%s)", (kernel) => {
  const outputs = [1, 2, 3, 2].map(
    (threads) => nbody(`-n 800 --steps 120 --kernel ${kernel} --threads ${threads} --format csv`).stdout,
  );
  expect([new Set(outputs).size, outputs[0].split("\n").length]).toEqual([1, 802]);
});

test.each([
  ["as it starts", 'throw new Error("boom");'],
  [
    "with a slice in hand",
    "const add = Atomics.add; Atomics.add = (...args) => (args[1] === 2 ? process.exit(9) : add(...args));",
  ],
])("a worker that dies %s ends the run with an error", (_, sabotage) => {
  const cwd = folder({ "die.cjs": `if (!require("node:worker_threads").isMainThread) { ${sabotage} }` });
  const { status, stderr } = nbody("-n 2000 --steps 1000000 --threads 2", {
    cwd,
    env: { NODE_OPTIONS: "--require ./die.cjs" },
  });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^nbody-cli: a worker thread died .*\n$/)]);
});

test.each(["simd", "scalar"])("a step allocates nothing (%s)", async (kernel) => {
  const run = (steps) => simulate(plummer(5, 1).system, steps, PHYSICS, { kernel, threads: 1 });
  await run(500_000);
  let collections = 0;
  const counter = new PerformanceObserver((list) => {
    collections += list.getEntries().length;
  });
  counter.observe({ entryTypes: ["gc"] });
  await run(5_000_000);
  counter.disconnect();
  // One small object a step would be over 80 MB, which is five or more collections.
  expect(collections).toBeLessThan(4);
});

test.each([
  ["jovian", "f613b6f58c1961bc"],
  ["figure-eight", "bc9891d517462b73"],
])("%s ends with the bits that it has had in every release", (preset, hash) => {
  expect(
    createHash("sha256")
      .update(nbody(["--preset", preset, "--format", "csv"]).stdout)
      .digest("hex")
      .slice(0, 16),
  ).toBe(hash);
});
