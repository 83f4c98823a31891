import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { COLUMNS, plummer, simulate } from "../examples/dist/nbody-kernel.js";
import { startPostgres } from "../examples/nbody-service/test/postgres.mjs";
import { launch } from "../examples/nbody-service/test/process.mjs";
import { interleave, median, printTable } from "./stats.mjs";

const PHYSICS = { dt: 1e-4, gravity: 1, softening: 1e-4, integrator: "euler" };
const CALLERS = 10;

async function create(service, count) {
  const { system } = plummer(count, 1);
  const bodies = system.ids.map((_, i) => Object.fromEntries(COLUMNS.map((column) => [column, system[column][i]])));
  return (await service.call("POST /simulations", { physics: PHYSICS, bodies })).json.id;
}

const order = (id, steps) => ({ simulation_id: id, time_step: PHYSICS.dt, num_steps: steps });
const bare = (system, steps) => simulate(system, steps, PHYSICS, { kernel: "simd", threads: 1 });

async function run(service, id, steps) {
  assert.equal((await service.call("POST /simulate", order(id, steps))).json.status, "completed");
}

async function startEndless(service) {
  const headers = { prefer: "respond-async" };
  return (await service.call("POST /simulate", order(await create(service, 1000), 1e7), headers)).json.id;
}

async function timed(action) {
  const began = performance.now();
  await action();
  return performance.now() - began;
}

async function repeat(times, measure) {
  const samples = [];
  for (let i = 0; i < times; i++) samples.push(await measure(i));
  return samples;
}

async function overhead(service) {
  const id = await create(service, 1000);
  const { system } = plummer(1000, 1);
  const samples = await interleave(11, {
    served: () => timed(() => run(service, id, 1000)),
    bare: () => timed(() => bare(system, 1000)),
  });
  return median(samples.served) / median(samples.bare);
}

/** A thousand small runs, with the resident memory after each quarter of them. */
async function smallRuns(service) {
  const id = await create(service, 5);
  const memory = [];
  const times = await repeat(1000, async (i) => {
    const ms = await timed(() => run(service, id, 1000));
    if (i % 250 === 249) memory.push(Math.round(execFileSync("ps", ["-o", "rss=", "-p", service.child.pid]) / 1024));
    return ms;
  });
  return [median(times), memory.join(", ")];
}

async function healthWhileBusy(service) {
  const runs = [await startEndless(service), await startEndless(service)];
  const times = await repeat(1000, async () => {
    await setTimeout(10);
    return timed(async () => assert.equal((await service.call("GET /healthz")).status, 200));
  });
  for (const id of runs) await service.call(`DELETE /runs/${id}`);
  await setTimeout(1500);
  return times.sort((a, b) => a - b)[989];
}

/** Runs a second, with each caller advancing a simulation of its own. */
async function throughput(service, { bodies, steps, each }) {
  const ids = await repeat(CALLERS, () => create(service, bodies));
  const ms = await timed(() => Promise.all(ids.map((id) => repeat(each, () => run(service, id, steps)))));
  const { system } = await bare(plummer(bodies, 1).system, steps * each);
  const { json } = await service.call(`GET /simulations/${ids[0]}/state`);
  assert.ok(system.vel_x.every((value, i) => Math.abs(value - json.bodies[i].vel_x) < 1e-9));
  return (1000 * CALLERS * each) / ms;
}

/** From the kill to the next checkpoint, the restart included. */
async function recovery(service, restart) {
  const id = await startEndless(service);
  await setTimeout(2500);
  const done = async (through) => (await through.call(`GET /runs/${id}`)).json.steps_done;
  await service.stop("SIGKILL");
  const ms = await timed(async () => {
    const next = await restart();
    const before = await done(next);
    while ((await done(next)) === before) await setTimeout(100);
  });
  return ms / 1000;
}

async function scaling(start, env) {
  const api = await start(["--jobs", "0"], env);
  const withWorkers = (count) => async () => {
    const workers = await repeat(count, () => start(["work", "--jobs", "1"], env));
    const rate = await throughput(api, { bodies: 1000, steps: 500, each: 1 });
    for (const worker of workers) await worker.stop();
    return rate;
  };
  const samples = await interleave(5, { one: withWorkers(1), two: withWorkers(2) });
  return median(samples.two) / median(samples.one);
}

const LOADS = [
  { bodies: 1000, steps: 100, each: 1 },
  { bodies: 100, steps: 100, each: 10 },
  { bodies: 5, steps: 10, each: 30 },
];

export default async function service(folder) {
  const python = ["python3", "/usr/bin/python3"].find((name) => spawnSync(name, ["-c", "import numpy"]).status === 0);
  assert.ok(python, "this section needs Python with NumPy");
  const postgres = await startPostgres();
  const started = [];
  const start = (args, env, command) => {
    started.push(launch(args, { env, cwd: folder, command }));
    return started.at(-1).ready;
  };
  try {
    const envs = { Embedded: {}, PostgreSQL: { DATABASE_URL: await postgres.newDatabase() } };
    const rows = [];
    for (const [name, env] of Object.entries(envs)) {
      const one = await start(["--jobs", "2"], env);
      const figures = [await overhead(one), ...(await smallRuns(one)), await healthWhileBusy(one)];
      rows.push([name, ...figures, await recovery(one, () => start(["--jobs", "2"], env))]);
      const last = started.at(-1);
      for (const { id } of (await last.call("GET /simulations")).json.items)
        await last.call(`DELETE /simulations/${id}`);
      await last.stop();
    }
    const header = [
      "1,000 bodies and steps, of the bare kernel",
      "Five bodies, ms",
      "MB",
      "`/healthz`, ms",
      "After `kill -9`, s",
    ];
    printTable("nbody-service", ["Database", ...header], rows);

    const rivals = { NumPy: await start([], {}, [python, join(import.meta.dirname, "numpy-service.py")]) };
    for (const [name, env] of Object.entries(envs)) rivals[name] = await start(["--jobs", "2"], env);
    const rates = await repeat(LOADS.length, async (i) => {
      const tasks = Object.entries(rivals).map(([name, rival]) => [name, () => throughput(rival, LOADS[i])]);
      const [numpy, ...ours] = Object.values(await interleave(3, Object.fromEntries(tasks))).map(median);
      return [`${LOADS[i].bodies}`, `${LOADS[i].steps}`, numpy, ...ours.flatMap((rate) => [rate, rate / numpy])];
    });
    printTable(
      "Runs a second, under ten callers",
      ["Bodies", "Steps", "NumPy", "Embedded", "Times", "PostgreSQL", "Times"],
      rates,
    );
    for (const rival of Object.values(rivals)) await rival.stop();

    console.log(`\nTwo work processes, to one: ${(await scaling(start, envs.PostgreSQL)).toFixed(2)}`);
  } finally {
    for (const each of started) await each.stop("SIGKILL");
    postgres.remove();
  }
}
