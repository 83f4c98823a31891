// What stands between the service and its database: passwords and poolers.

import { expect, onTestFinished, test } from "vitest";
import { result } from "../../../test/examples/nbody.js";
import { available } from "../../../test/terminal.js";
import { PASSWORD, PGBOUNCER, query, startPooler } from "./postgres.mjs";
import { command, create, eventually, hostedDatabase, onPostgres, simulate, start, stateOf } from "./support.js";

const testWithPgBouncer = test.skipIf(!available(PGBOUNCER ?? "pgbouncer"));

/** A hosted database, and a PgBouncer with these settings that has not connected to it yet. */
async function pooledDatabase(newDatabase, settings) {
  const hosted = await hostedDatabase(newDatabase);
  const pooler = await startPooler(hosted.env.DATABASE_URL, settings);
  onTestFinished(pooler.stop);
  return { ...hosted, pooler };
}

onPostgres((newDatabase) => {
  test.each(["50%off", "two words"])("the password %j works unencoded", async (password) => {
    const { name, admin, env } = await hostedDatabase(newDatabase);
    await admin(`alter role ${name} password '${password}'`);
    const service = await start("--jobs 1", { DATABASE_URL: env.DATABASE_URL.replace(PASSWORD, password) });
    expect((await simulate(service, await create(service), 1)).json.status).toBe("completed");
  });

  testWithPgBouncer.each(["", "ignore_startup_parameters = options"])(
    "behind PgBouncer with %j, and a pool of the manual's size, no bit is lost",
    async (setting) => {
      const { name, admin, pooler } = await pooledDatabase(newDatabase, `default_pool_size = 22\n${setting}`);
      await admin(`alter database ${name} set extra_float_digits = 0`);
      const service = await start("--jobs 2", { DATABASE_URL: pooler.url });
      const state = stateOf("--preset jovian --steps 0");
      const replies = await Promise.all(
        Array.from({ length: 30 }, async () => {
          const order = { simulation_id: await create(service, state), time_step: 1 / 60, num_steps: 10 };
          return (await Promise.all([service.call("POST /simulate", order), service.call("GET /healthz")]))[0].json;
        }),
      );
      const { energy } = result(`--preset jovian --steps 10 --dt ${1 / 60}`);
      expect(replies).toMatchObject(Array(30).fill({ time_step: 1 / 60, energy }));
      expect(service.log).not.toMatch(/queue:|database:|listener:| 503 /);
    },
  );

  testWithPgBouncer(
    "behind PgBouncer, it outlives the loss of all its connections eight times in a row, and listens again",
    async () => {
      const { name, admin, pooler } = await pooledDatabase(newDatabase, "default_pool_size = 22");
      const service = await start("--jobs 1", { DATABASE_URL: pooler.url });
      const id = await create(service);
      const ours = `pg_stat_activity where usename = '${name}'`;
      const isListening = async () => (await admin(`select 1 from ${ours} and query ilike 'listen%'`)).length > 0;
      for (let round = 0; round < 8; round++) {
        await eventually(async () => expect([service.child.exitCode, await isListening()]).not.toEqual([null, false]));
        // While the service stands still, the server's error and the pooler's come to wait for it together.
        service.child.kill("SIGSTOP");
        await admin(`select pg_terminate_backend(pid, 5000) from ${ours}`);
        service.child.kill("SIGCONT");
      }
      expect(service.log).not.toContain("Unhandled");
      await eventually(async () => expect((await simulate(service, id, 1)).json.status).toBe("completed"));
      expect([await service.stop(), / 500 /.test(service.log)]).toEqual([0, false]);
    },
  );

  testWithPgBouncer.each([
    "pool_mode = transaction",
    "pool_mode = transaction\nserver_round_robin = 1",
    "pool_mode = transaction\nserver_reset_query_always = 1",
    "pool_mode = statement",
  ])("behind PgBouncer with %j, it refuses to start, and leaves no lock", async (setting) => {
    const { admin, env, pooler } = await pooledDatabase(newDatabase, setting);
    // The pool now has two sessions.
    await Promise.all([1, 2].map(() => query(pooler.url, "select pg_sleep(0.2)")));
    expect(await command("--jobs 1", { DATABASE_URL: pooler.url })).toMatchObject({
      status: 1,
      log: expect.stringMatching(/transaction or statement mode.*set its pool_mode to session/),
    });
    expect(await admin("select objid from pg_locks where locktype = 'advisory'")).toEqual([]);
    expect((await command("keys list", env)).status).toBe(0);
  });

  testWithPgBouncer("a pooler that resets no session is left no lock", async () => {
    const { admin, pooler } = await pooledDatabase(newDatabase, "server_reset_query =");
    expect((await command("keys list", { DATABASE_URL: pooler.url })).status).toBe(0);
    expect(await admin("select objid from pg_locks where locktype = 'advisory'")).toEqual([]);
  });

  test("a changed password is an outage, which /healthz sees past its old connections", async () => {
    const { name, admin, env } = await hostedDatabase(newDatabase);
    const api = await start("--jobs 0 --wait 600", env);
    const id = await create(api);
    const waiting = simulate(api, id, 1);
    await eventually(async () => expect(await admin("select id from runs")).toHaveLength(1));
    expect((await api.call("GET /healthz")).status).toBe(200);

    await admin(`alter role ${name} password 'another'`);
    const unavailable = { status: 503, headers: { "retry-after": "5" }, json: { error: { code: "unavailable" } } };
    await eventually(async () => expect(await api.call("GET /healthz")).toMatchObject(unavailable));
    await admin(`select pg_terminate_backend(pid) from pg_stat_activity where usename = '${name}'`);
    const routes = ["GET /simulations", "GET /status", `DELETE /simulations/${id}`];
    const replies = await Promise.all([...routes.map((route) => api.call(route)), simulate(api, id, 1)]);
    expect(replies).toMatchObject(Array(4).fill(unavailable));

    await admin(`alter role ${name} password '${PASSWORD}'`);
    await start("work --jobs 1", env);
    expect(await waiting).toMatchObject({ status: 200, json: { status: "completed" } });
    expect((await api.call("GET /healthz")).status).toBe(200);
    expect(api.log).not.toMatch(/ 500 /);
  });

  test("any error after a run was accepted has its id", async () => {
    const { admin, env } = await hostedDatabase(newDatabase);
    const api = await start("--jobs 0", env);
    const waiting = simulate(api, await create(api), 1);
    const [{ id }] = await eventually(async () => {
      const rows = await admin("select id from runs");
      expect(rows).toHaveLength(1);
      return rows;
    });
    await admin("alter table runs rename to broken");
    expect(await waiting).toMatchObject({ status: 500, json: { error: { run_id: id } } });
  });

  test("the queue's connections get our settings too", async () => {
    const { name, admin, env } = await hostedDatabase(newDatabase);
    await admin(`alter database ${name} set default_transaction_isolation = serializable`);
    const service = await start("--jobs 1", env);
    await admin(`create table seen (isolation text); grant insert on seen to ${name};
      create function note() returns trigger language plpgsql as $$ begin
        insert into public.seen values (current_setting('transaction_isolation')); return new; end $$;
      create trigger note after update on pgboss.job for each row execute function note()`);
    await simulate(service, await create(service), 1);
    expect(await admin("select distinct isolation from seen")).toEqual([{ isolation: "read committed" }]);
  });
});
