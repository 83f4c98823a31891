// What an operator does: looking at the queue, purging, and backing up.
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { exec, folder, ROOT } from "../../../test/support.js";
import { BIN, query } from "./postgres.mjs";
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
} from "./support.js";

/** Runs the manual's shell block that starts with this comment. */
function replay(comment, env) {
  const page = readFileSync(join(ROOT, "examples/nbody-service/README.md"), "utf8");
  const [, script] = new RegExp(`^\`\`\`sh\\n# ${comment}.*?\\n(.*?)^\`\`\`$`, "ms").exec(page);
  const PATH = [BIN, process.env.PATH].join(delimiter);
  expect(exec("bash", ["-e", "-c", script], { cwd: folder(), env: { PATH, ...env } })).toMatchObject({
    status: 0,
    stderr: "",
  });
}

async function expectRestored(service, { id, runId }) {
  const { steps_done: saved } = (await service.call(`GET /runs/${runId}`)).json;
  expect(saved).toBeGreaterThan(0);
  await service.call(`DELETE /runs/${runId}`);
  expect((await simulate(service, id, 1)).json.status).toBe("completed");
}

async function busyService(env) {
  const service = await start("--jobs 2", env);
  const run = await endlessRun(service);
  await runWhen(service, run.runId, ({ steps_done }) => steps_done > 0);
  return { service, run };
}

onPostgres((newDatabase, server) => {
  test("the status shows a queue with no worker, and then the worker", async () => {
    const env = await newDatabase();
    const api = await start("--jobs 0", env);
    const status = async () => (await api.call("GET /status")).json;
    expect(await status()).toEqual({
      queued: 0,
      running: 0,
      oldest_wait_seconds: null,
      workers: 0,
      pending_analyses: 0,
    });
    await endlessRun(api);
    expect(await status()).toEqual({
      queued: 1,
      running: 0,
      oldest_wait_seconds: expect.any(Number),
      workers: 0,
      pending_analyses: 0,
    });
    const worker = await start("work --jobs 2", env);
    await eventually(async () => expect(await status()).toMatchObject({ queued: 0, running: 1, workers: 2 }));
    await worker.stop("SIGKILL");
    await eventually(async () => expect((await status()).workers).toBe(0));
  });

  test("a page after a deleted simulation goes on, and after a purged one says why it cannot", async () => {
    const env = await newDatabase();
    const api = await start("--jobs 0", env);
    const [older, newer] = [await create(api), await create(api)];
    const after = (id) => api.call(`GET /simulations?after=${id}`);
    await api.call(`DELETE /simulations/${newer}`);
    expect((await after(newer)).json.items).toMatchObject([{ id: older }]);
    await command("purge --older-than 0s", env);
    expect(await after(newer)).toMatchObject({
      status: 400,
      json: { error: { field: "after", message: expect.stringContaining("purged") } },
    });
    expect(await after(older)).toMatchObject({ status: 200, json: { items: [] } });
  });

  test("purge spares a run until the caller who waits for it has its result", async () => {
    const env = await newDatabase();
    const api = await start("--jobs 0", env);
    const waiting = simulate(api, await create(api), 1);
    await eventually(async () => expect((await api.call("GET /status")).json.queued).toBe(1));
    api.child.kill("SIGSTOP");
    const worker = await start("work", env);
    await eventually(() => expect(worker.log).toContain("completed"));
    expect((await command("purge --older-than 0s", env)).stdout).toContain("runs purged: 0");
    api.child.kill("SIGCONT");
    expect(await waiting).toMatchObject({ status: 200, json: { status: "completed" } });
    await api.stop();
    expect((await command("purge --older-than 0s", env)).stdout).toContain("runs purged: 1");
  });

  test("purge counts the age in the unit that it is given", async () => {
    const env = await newDatabase();
    const api = await start("--jobs 0", env);
    await api.call(`DELETE /simulations/${await create(api)}`);
    await query(env.DATABASE_URL, "update simulations set deleted_at = now() - interval '1 day'");
    expect((await command("purge --older-than 25h", env)).stdout).toContain("simulations purged: 0");
    expect((await command("purge --older-than 23h", env)).stdout).toContain("simulations purged: 1");
  });

  test("the insert holds a run for its caller, and a repeat holds one that nobody waited for", async () => {
    const env = await newDatabase();
    const sql = (text) => query(env.DATABASE_URL, text);
    const api = await start("--jobs 0", env);
    await sql(`create table updated (id uuid);
      create function note() returns trigger language plpgsql as $$ begin
        insert into updated values (new.id); return new; end $$;
      create trigger note after update on runs for each row execute function note()`);
    const held = () => sql("select id from runs where awaited_until > now()");
    const id = await create(api);
    const { json: unawaited } = await simulate(api, id, 1, { ...ASYNC, "idempotency-key": "k" });
    expect((await simulate(api, id, 1, { ...ASYNC, "idempotency-key": "k" })).json).toEqual(unawaited);
    expect(await held()).toEqual([]);

    const waiting = [simulate(api, await create(api), 1)];
    await eventually(async () => expect(await held()).toHaveLength(1));
    expect(await sql("select id from updated")).toEqual([]);
    waiting.push(simulate(api, id, 1, { "idempotency-key": "k" }));
    await eventually(async () => expect(await held()).toContainEqual({ id: unawaited.id }));
    await api.stop();
    expect([await Promise.all(waiting), await held()]).toMatchObject([[{ status: 202 }, { status: 202 }], []]);
  });

  test.each([
    ["", "?uselibpqcompat=true&sslmode=require"],
    ["?sslmode=no-verify", "?sslmode=require&uselibpqcompat=true"],
  ])("the manual's backup of a running service restores, from %j to %j", async (from, to) => {
    await server.offerTls();
    const withQuery = async (text) => ({ DATABASE_URL: (await newDatabase()).DATABASE_URL + text });
    const [env, copy] = [await withQuery(from), await withQuery(to)];
    const { service, run } = await busyService(env);
    replay("A server", { ...env, NEW_DATABASE_URL: copy.DATABASE_URL });
    await service.stop("SIGKILL");
    await expectRestored(await start("--jobs 1", copy), run);
  });
});

onEmbedded((newDatabase) => {
  test("the manual's backup of the folder restores", async () => {
    const env = await newDatabase();
    const { service, run } = await busyService(env);
    await service.stop();
    const copy = join(folder(), "copy");
    replay("The embedded", { DATA_DIR: env.NBODY_SERVICE_DATA_DIR, NEW_DATA_DIR: copy });
    await expectRestored(await start("--jobs 1", { NBODY_SERVICE_DATA_DIR: copy }), run);
  });
});

onBoth((newDatabase) => {
  test("purge removes only what was deleted or ended long enough ago", async () => {
    const env = await newDatabase();
    const { service, run: open } = await busyService(env);
    const [kept, deleted] = [await create(service), await create(service)];
    const ended = (await simulate(service, kept, 1)).json;
    await simulate(service, deleted, 1);
    await service.call(`DELETE /simulations/${deleted}`);
    await service.stop();
    expect((await command("purge --older-than 999999d", env)).stdout).toBe("simulations purged: 0\nruns purged: 0\n");
    expect((await command("purge --older-than 1h", env)).stdout).toBe("simulations purged: 0\nruns purged: 0\n");
    expect((await command("purge --older-than 0s", env)).stdout).toBe("simulations purged: 1\nruns purged: 2\n");
    const again = await start("--jobs 1", env);
    const routes = [`GET /simulations/${kept}/state`, `GET /runs/${open.runId}`, `GET /runs/${ended.id}`];
    expect((await Promise.all(routes.map((route) => again.call(route)))).map(({ status }) => status)).toEqual([
      200, 200, 404,
    ]);
  });
});
