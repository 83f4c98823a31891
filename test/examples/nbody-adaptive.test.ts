// --integrator adaptive.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { plummer, simulateAdaptively, systemOf } from "../../examples/dist/nbody-kernel.js";
import { NODES, Polynomials, weightsAt } from "../../examples/nbody/kernel/adaptive/polynomial.js";
import { start } from "../process.mjs";
import { folder } from "../support.js";
import { complaint, nbody, PROGRAM, PYTHAGOREAN, result } from "./nbody.js";

const EXACT = "-i - --gravity 1 --softening 0 --integrator adaptive";

/** Each row is x, y, vx, vy and the mass. */
function follow(rows, duration, physics = {}) {
  const system = systemOf(rows.map(([x, y, vx, vy, mass]) => [x, y, 0, vx, vy, 0, mass]));
  const engine = { kernel: "simd", threads: 1 };
  return simulateAdaptively(system, { duration }, { gravity: 1, softening: 0, tolerance: 1e-16, ...physics }, engine);
}

/** How far a massless body is from its start after ten periods, in semi-major axes. */
async function missAfterTenPeriods(distance, { size = 1, mass = 1, at = 0, ...physics } = {}) {
  const mu = (physics.gravity ?? 1) * mass;
  const speed = Math.sqrt((mu * (2 / distance - 1)) / size);
  const rows = [
    [at, 0, 0, 0, mass],
    [at + distance * size, 0, 0, speed, 0],
  ];
  const { system, steps } = await follow(rows, 20 * Math.PI * Math.sqrt(size ** 3 / mu), physics);
  return { steps, miss: Math.hypot(system.pos_x[1] - rows[1][0], system.pos_y[1]) / size };
}

test("the nodes integrate a polynomial of degree 14 exactly, and not one of 15", () => {
  const errorAt = (degree) => {
    const polynomial = new Polynomials(1);
    for (const [node, t] of NODES.entries()) polynomial.fit(0, node, t ** degree);
    return Math.abs(polynomial.evaluate(0, weightsAt(1, 1)) - 1 / (degree + 1));
  };
  expect(errorAt(14)).toBeLessThan(1e-14);
  expect(errorAt(15)).toBeGreaterThan(1e-10);
});

describe("the Pythagorean problem", () => {
  test("is right at time 10", () => {
    const { bodies, time } = result(`${EXACT} --duration 10`, { input: PYTHAGOREAN });
    expect(time).toBe(10);
    expect(Math.hypot(bodies[1].pos_x + 2.0250925, bodies[1].pos_y - 0.0972194)).toBeLessThan(1e-6);
  });

  test.each(["simd", "scalar"])("ends in the escape, with its energy, on the %s kernel", (kernel) => {
    const { bodies, energy } = result(`${EXACT} --duration 70 --kernel ${kernel}`, { input: PYTHAGOREAN });
    expect(Math.hypot(bodies[0].pos_x - 6.92, bodies[0].pos_y - 20.23)).toBeLessThan(0.6);
    expect(Math.abs(energy.final - energy.initial)).toBeLessThan(1e-8);
  });
});

describe("an orbit closes", () => {
  test.each([
    ["at eccentricity 0.999, from afar", 1.999, {}, 1e-10],
    ["and from nearest", 0.001, {}, 1e-7],
    ["in metres", 1.5, { gravity: 6.6743e-11, size: 1.5e11, mass: 2e30 }, 1e-12],
    ["at an atom's size", 1.5, { size: 1e-10, mass: 1e-30 }, 1e-12],
    ["far from the origin", 1.5, { at: 1e7 }, 1e-5],
    ["with a tolerance that doubles cannot meet", 1.5, { tolerance: 1e-300 }, 1e-12],
  ])("%s", async (_, distance, options, most) => {
    const { miss, steps } = await missAfterTenPeriods(distance, options);
    expect(miss).toBeLessThan(most);
    expect(steps).toBeLessThan(5000);
  });

  test("less well, in fewer steps, with a looser tolerance", async () => {
    const [tight, loose] = [await missAfterTenPeriods(1.5), await missAfterTenPeriods(1.5, { tolerance: 1e-6 })];
    expect(loose.steps).toBeLessThan(tight.steps / 3);
    expect([loose.miss > 100 * tight.miss, loose.miss < 1e-6]).toEqual([true, true]);
  });
});

test("a body whose pulls cancel does not hold the steps back", async () => {
  expect(result("--preset figure-eight --integrator adaptive --duration 6.32591398").steps).toBeLessThan(200);
  const ring = [0, 1, 2].map((i) => [Math.cos((2 * Math.PI * i) / 3), Math.sin((2 * Math.PI * i) / 3)]);
  const { steps } = await follow([[0, 0, 0, 0, 1], ...ring.map(([x, y]) => [x, y, -y, x, 1e-6])], 10);
  expect(steps).toBeLessThan(100);
});

test("a quick flyby in a long run is not stepped over", async () => {
  const rows = [
    [0, 0, 0, 0, 1],
    [-1e6, 1, 10, 0, 0],
  ];
  const { vel_x, vel_y } = (await follow(rows, 2e5)).system;
  expect(Math.atan2(-vel_y[1], vel_x[1])).toBeCloseTo(2 * Math.atan(0.01), 7);
});

test("with nothing to pull on a body, one step does", async () => {
  const { system, steps, time } = await follow([[1, 0, 2, 0, 1]], 0.3);
  expect([system.pos_x[0], steps, time]).toEqual([1.6, 1, 0.3]);
  expect(result("--integrator adaptive --duration 0")).toMatchObject({ steps: 0, time: 0 });
  expect(complaint(`${EXACT} --duration 1e300`, { input: "x,y,vx,vy,m\n0,0,1,0,1\n" })).toContain("passed 1e+100");
});

test("the threads change no bit", async () => {
  const physics = { gravity: 1, softening: 1e-4, tolerance: 1e-9 };
  const run = (threads) =>
    simulateAdaptively(plummer(800, 1).system, { duration: 0.01 }, physics, { kernel: "simd", threads });
  const alone = await run(1);
  expect(await run(3)).toEqual(alone);
  expect(alone.steps).toBeGreaterThan(1);
});

test.each([
  ["head on", "a,-0.5,0,0,0,1\nb,0.5,0,0,0,1", "0.785398163"],
  ["far from the origin", "a,1000,0,0,0,1\nb,1001,0,0,0,1", "0.785398163"],
  ["with one that has no mass", "a,0,0,0,0,2\nb,1,0,0,0,0", "0.785398163"],
  ["from the start", "a,1,0,0,0,0\nb,1,0,0,0,0", "0"],
])("bodies that collide %s are named with the time, and no file is written", (_, rows, time) => {
  const cwd = folder();
  const input = `id,x,y,vx,vy,m\nfar,1e9,0,0,0,1e-9\n${rows}\n`;
  const flags = `${EXACT} --duration 2 --report= -o end.json --trajectory path.csv`;
  expect(complaint(flags, { input, cwd })).toContain(`bodies a and b collide at time ${time}:`);
  expect(readdirSync(cwd)).toEqual([]);
});

test.each([
  ["--integrator adaptive", "needs --duration"],
  ["--integrator adaptive --steps 5", "give --duration in place of --steps"],
  ["--integrator adaptive --duration 1 --tolerance 0", "--tolerance"],
])("%s is a usage error", (flags, words) => {
  expect(nbody(flags)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
});

test("--tolerance with a fixed step gets a notice", () => {
  expect(nbody("--tolerance 1e-9")).toMatchObject({ status: 0, stderr: expect.stringContaining("no effect") });
});

test("a state file keeps the integrator and the tolerance", () => {
  const cwd = folder();
  result("--integrator adaptive --tolerance 1e-12 --duration 5 -o s.json", { cwd });
  const resumed = result("-i s.json --duration 5", { cwd });
  expect(resumed.physics).toEqual({ gravity: 1, softening: 0, integrator: "adaptive", tolerance: 1e-12 });
  expect(resumed.bodies[1].pos_x).toBeCloseTo(result("--integrator adaptive --duration 10").bodies[1].pos_x, 11);
  expect(nbody("-i s.json", { cwd }).stderr).toContain("the state file's integrator, adaptive, needs --duration");
  expect(result("-i s.json --integrator leapfrog --steps 1", { cwd }).physics).not.toHaveProperty("tolerance");
});

test.each([
  ["a few long steps", "--preset figure-eight --integrator adaptive --tolerance 1e-3 --duration 6.3", ""],
  ["a sharp turn", `${EXACT} --duration 63`, "x,y,vx,vy,m\n0,0,0,0,1\n1.99,0,0,0.0709,0\n"],
])("the plot of %s is one smooth line for each body", (_, flags, input) => {
  const cwd = folder();
  result(`${flags} --plot p.svg`, { cwd, input });
  const trails = [...readFileSync(join(cwd, "p.svg"), "utf8").matchAll(/<path d="([^"]+)"[^>]*opacity/g)];
  const [, path] = trails.at(-1);
  const points = [...path.matchAll(/[ML](\S+) ([\d.-]+)/g)].map(([, x, y]) => [Number(x), Number(y)]);
  const longest = Math.max(...points.slice(1).map(([x, y], i) => Math.hypot(x - points[i][0], y - points[i][1])));
  expect(path.match(/M/g)).toHaveLength(1);
  expect(longest).toBeLessThan(15);
});

test("Ctrl-C ends the run after a whole step, with its files", async () => {
  const cwd = folder();
  const flags = "-i - --gravity 1 --integrator adaptive --duration 1e6 -o s.json --trajectory t.csv --format json";
  const { child, printed, ended } = start(process.execPath, [PROGRAM, ...flags.split(" ")], { cwd });
  // So close a pair gets a notice, which shows that the run is starting.
  child.stdin.end("x,y,vx,vy,m\n0,0,0,0,1\n1e-4,0,0,100,0\n");
  await printed("softening");
  child.kill("SIGINT");
  const { end, stdout, stderr } = await ended;
  expect([end, readdirSync(cwd)]).toEqual([130, ["s.json", "t.csv"]]);
  expect(stderr).toContain(`stopped at time ${JSON.parse(stdout).time} of 1000000\n`);
});
