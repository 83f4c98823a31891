import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { COLUMNS, plummer, simulate } from "../examples/dist/nbody-kernel.js";
import { interleave, median, printTable } from "./stats.mjs";

const ROUNDS = 21;
const PHYSICS = { dt: 1e-6, gravity: 1, softening: 1e-4, integrator: "euler" };

/** Includes compiling the kernel and starting the threads. */
const ours = (kernel, threads) => async (system, steps) => {
  const began = performance.now();
  const end = await simulate(system, steps, PHYSICS, { kernel, threads });
  return [performance.now() - began, ...end.system.vel_x];
};

function compiled(folder, flags) {
  const program = join(folder, `baseline${flags.length}`);
  execFileSync("gcc", [...flags, "bench/baseline.c", "-o", program, "-lm"]);
  return (system, steps) => {
    const input = system.ids.map((_, i) => COLUMNS.map((column) => system[column][i]).join(" ")).join("\n");
    const args = [system.count, steps, PHYSICS.dt, PHYSICS.softening].map(String);
    return execFileSync(program, args, { input, encoding: "utf8" }).trim().split("\n").map(Number);
  };
}

/** The first runner is the baseline, for the speed and for the answer. */
async function compare(bodies, steps, runners) {
  const { system } = plummer(bodies, 1);
  const names = Object.keys(runners);
  const samples = await interleave(
    ROUNDS,
    Object.fromEntries(names.map((name) => [name, () => runners[name](system, steps)])),
  );
  const [reference] = samples[names[0]];
  const time = (name) => median(samples[name].map(([ms]) => ms));
  for (const name of names) {
    const agrees = (sample) =>
      sample.length === bodies + 1 && sample.every((value, i) => i === 0 || Math.abs(value - reference[i]) < 1e-10);
    if (!samples[name].every(agrees)) throw new Error(`${name} disagrees with ${names[0]}`);
  }
  const rows = names.map((name) => [name, (1000 * time(name)) / steps, time(names[0]) / time(name)]);
  printTable(
    `${bodies.toLocaleString("en")} bodies, ${steps.toLocaleString("en")} steps`,
    ["Kernel", "µs a step", "Speed"],
    rows,
  );
}

export default async function kernel(folder) {
  await compare(1000, 200, {
    "C, gcc -O3": compiled(folder, ["-O3"]),
    "C, gcc -O3 -march=native -ffast-math": compiled(folder, ["-O3", "-march=native", "-ffast-math"]),
    "scalar, one thread": ours("scalar", 1),
    "simd, one thread": ours("simd", 1),
  });
  await compare(4096, 50, { "simd, one thread": ours("simd", 1), "simd, two threads": ours("simd", 2) });
  await compare(5, 1_000_000, {
    scalar: ours("scalar", 1),
    simd: ours("simd", 1),
    "simd, --threads 2": ours("simd", 2),
  });
}
