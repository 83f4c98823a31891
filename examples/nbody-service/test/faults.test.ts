// An accepted run survives each of these, and is applied exactly once.

import { expect, test } from "vitest";
import { ROOT } from "../../../test/support.js";
import { npm } from "../../../test/tools.mjs";
import { query } from "./postgres.mjs";
import {
  ASYNC,
  command,
  create,
  endlessRun,
  eventually,
  onBoth,
  onEmbedded,
  onPostgres,
  runWhen,
  simulate,
  start,
  stateOf,
} from "./support.js";

/** A run of a few checkpoints on any machine: its length is what the first checkpoint of another one held, times four. */
async function longRun(service, flags = "") {
  const probe = await endlessRun(service);
  const steps = 4 * (await runWhen(service, probe.runId, (run) => run.steps_done > 0)).steps_done;
  await service.call(`DELETE /runs/${probe.runId}`);
  const { id: runId } = (await simulate(service, probe.id, steps, ASYNC)).json;
  let seen = (await runWhen(service, runId, (run) => run.steps_done > 0)).steps_done;
  expect(seen).toBeLessThan(steps);
  return {
    runId,
    async expectEnd(through) {
      const counts = [seen];
      await runWhen(through, runId, ({ status, steps_done = seen }) => {
        seen = steps_done;
        return counts.push(seen) && status === "completed";
      });
      expect(counts).toEqual(counts.toSorted((a, b) => a - b));
      const { text } = await through.call(`GET /simulations/${probe.id}/state`);
      expect(text).toBe(stateOf(`-n 100 --steps ${steps} ${flags}`));
    },
  };
}

onBoth((newDatabase) => {
  test("kill -9 of the server, after which a run keeps its kernel", async () => {
    const env = await newDatabase();
    const first = await start("--kernel scalar", env);
    const run = await longRun(first, "--kernel scalar");
    await first.stop("SIGKILL");
    const second = await start("--kernel simd", env);
    await run.expectEnd(second);
    expect(second.log).toContain(`resuming the run ${run.runId}`);
  });

  test("SIGTERM to npm, which also gives a waiting caller a 202", async () => {
    const env = await newDatabase();
    const first = await start("", env, { command: npm("run", "service", "--").flat(), cwd: ROOT });
    const run = await longRun(first);
    const id = await create(first, stateOf("-n 100 --steps 0"));
    const waiting = simulate(first, id, 1e9);
    await eventually(async () => expect((await first.call(`GET /simulations/${id}`)).json.runs).toHaveLength(1));
    expect(await first.stop()).toBe(0);
    expect((await waiting).status).toBe(202);

    const second = await start("", env);
    await second.call(`DELETE /simulations/${id}`);
    await run.expectEnd(second);
  });
});

onEmbedded((newDatabase) => {
  test("a second process on the folder names it", async () => {
    const env = await newDatabase();
    const service = await start("", env);
    for (const argv of ["serve", "keys list"])
      expect(await command(argv, env)).toMatchObject({
        status: 1,
        log: expect.stringContaining(env.NBODY_SERVICE_DATA_DIR),
      });
    expect((await service.call("GET /healthz")).status).toBe(200);
  });
});

onPostgres((newDatabase, server) => {
  async function cluster() {
    const env = await newDatabase();
    const [api, worker] = await Promise.all([start("--jobs 0", env), start("work --jobs 1", env)]);
    return { env, api, worker };
  }

  /** Moves the clock on, as far as the queue can tell. The test above waits for the real one. */
  const missHeartbeats = (env) =>
    query(env.DATABASE_URL, "update pgboss.job set heartbeat_on = now() - interval '1 minute' where state = 'active'");

  test("kill -9 of one of two workers", async () => {
    const { env, api, worker } = await cluster();
    const run = await longRun(api);
    worker.child.kill("SIGSTOP");
    const other = await start("work --jobs 1", env);
    await worker.stop("SIGKILL");
    await missHeartbeats(env);
    await run.expectEnd(api);
    expect(other.log).toContain("resuming");
  });

  test("a frozen worker that wakes after another took over", async () => {
    const { env, api, worker } = await cluster();
    const run = await longRun(api);
    worker.child.kill("SIGSTOP");
    const other = await start("work --jobs 1", env);
    await missHeartbeats(env);
    await eventually(() => expect(other.log).toContain("resuming"));
    worker.child.kill("SIGCONT");
    await run.expectEnd(api);
  });

  test("a crash and restart of the database", async () => {
    const { api, worker } = await cluster();
    const run = await longRun(api);
    server.stop("immediate");
    try {
      for (const route of ["GET /healthz", "GET /simulations"]) expect((await api.call(route)).status).toBe(503);
      await eventually(() => expect(worker.log).toContain("a job of the run"));
    } finally {
      server.start();
    }
    await run.expectEnd(api);
    expect((await simulate(api, await create(api), 1)).json.status).toBe("completed");
  });

  test("a run whose tries all fail before a checkpoint becomes failed, and frees its simulation", async () => {
    const { env, api } = await cluster();
    await query(env.DATABASE_URL, "alter table runs add check (steps_done <> 13)");
    const id = await create(api);
    expect((await simulate(api, id, 13)).json).toMatchObject({
      status: "failed",
      error: expect.stringContaining("checkpoint"),
    });
    expect((await simulate(api, id, 1)).json.status).toBe("completed");
  });
});
