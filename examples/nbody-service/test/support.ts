import { cpSync, mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, vi } from "vitest";
import { nbody } from "../../../test/examples/nbody.js";
import { folder, words } from "../../../test/support.js";
import { BIN, PASSWORD, query, startPostgres } from "./postgres.mjs";
import { launch } from "./process.mjs";

if (!BIN && process.env.REQUIRE_TOOLS) throw new Error("not installed: postgresql");
if (!BIN) process.stderr.write("Skipping tests that need PostgreSQL: not installed.\n");

/** Variables for a service that looks for overdue analyses a hundred times as often. */
export const FAST_CLOCK = { NODE_OPTIONS: `--import=${new URL("fast-clock.mjs", import.meta.url)}` };

export const ASYNC = { prefer: "respond-async" };

/** Starts the service, which ends with the test at the latest. */
export function spawnService(argv, env, options = {}) {
  const service = launch(words(argv), { env, cwd: folder(), ...options });
  onTestFinished(() => service.stop("SIGKILL"));
  return service;
}

export const start = (...args) => spawnService(...args).ready;

export async function command(...args) {
  const service = spawnService(...args);
  return { status: await service.exited, stdout: service.stdout, log: service.log };
}

/** `define` is handed the server's holder, and a function that gives the variables for a new database. */
export function onPostgres(define) {
  describe.skipIf(!BIN)("on PostgreSQL", () => {
    const holder = {};
    beforeAll(async () => void Object.assign(holder, await startPostgres()), 60_000);
    afterAll(() => holder.remove?.());
    define(async () => ({ DATABASE_URL: await holder.newDatabase() }), holder);
  });
}

/** A database, and a role with only the privileges that the manual lists. `admin` runs SQL as the superuser. */
export async function hostedDatabase(newDatabase) {
  const { DATABASE_URL: adminUrl } = await newDatabase();
  const name = new URL(adminUrl).pathname.slice(1);
  const admin = (text) => query(adminUrl, text);
  await admin(`create role ${name} login password '${PASSWORD}';
    grant connect, create on database ${name} to ${name}; grant usage, create on schema public to ${name}`);
  return { name, admin, env: { DATABASE_URL: adminUrl.replace("nbody:", `${name}:`) } };
}

export function onEmbedded(define) {
  describe("on the embedded database", () => {
    define(async () => {
      const copy = mkdtempSync(`${inject("modelDatabase")}-copy-`);
      cpSync(inject("modelDatabase"), copy, { recursive: true });
      return { NBODY_SERVICE_DATA_DIR: copy };
    });
  });
}

export function onBoth(define) {
  onEmbedded(define);
  onPostgres(define);
}

/** The state file that nbody-cli writes for these flags. */
export function stateOf(argv, input?) {
  const cwd = folder();
  expect(nbody(`${argv} --report= -o state.json`, { cwd, input }).status).toBe(0);
  return readFileSync(join(cwd, "state.json"), "utf8");
}

export const PAIR = {
  physics: { gravity: 1 },
  bodies: [
    { id: "a", pos_x: 0, pos_y: 0, vel_x: 0, vel_y: 0, mass: 1 },
    { id: "b", pos_x: 1, pos_y: 0, vel_x: 0, vel_y: 1, mass: 0.001 },
  ],
};

export async function create(service, state = PAIR) {
  const { status, json } = await service.call("POST /simulations", state);
  expect([status, json.error]).toEqual([201, undefined]);
  return json.id;
}

export const simulate = (service, id, steps, headers?) =>
  service.call("POST /simulate", { simulation_id: id, time_step: 0.005, num_steps: steps }, headers);

export const eventually = (check) => vi.waitFor(check, { timeout: 90_000, interval: 50 });

/** Waits until the run is as `isSo` wants it. */
export const runWhen = (service, id, isSo) =>
  eventually(async () => {
    const { json } = await service.call(`GET /runs/${id}`);
    expect(isSo(json), JSON.stringify(json)).toBeTruthy();
    return json;
  });

/** Starts a run that no test waits for the end of. */
export async function endlessRun(service) {
  const id = await create(service, stateOf("-n 100 --steps 0"));
  const { json } = await simulate(service, id, 1e9, ASYNC);
  return { id, runId: json.id };
}
