import pg from "pg";
import { expect, onTestFinished, test } from "vitest";
import { result } from "../../../test/examples/nbody.js";
import { query } from "./postgres.mjs";
import { startRelay } from "./relay.mjs";
import {
  ASYNC,
  command,
  create,
  endlessRun,
  eventually,
  hostedDatabase,
  onPostgres,
  runWhen,
  simulate,
  start,
  stateOf,
} from "./support.js";

onPostgres((newDatabase, server) => {
  const hosted = () => hostedDatabase(newDatabase);
  const triesOf = async (admin) => (await admin("select tries from runs"))[0].tries;

  test("the database's own settings, and a schema named after the role, change nothing", async () => {
    const { name, admin, env } = await hosted();
    const settings = [
      "extra_float_digits = 0",
      "DateStyle = 'SQL, DMY'",
      "TimeZone = 'Asia/Kathmandu'",
      "default_transaction_isolation = serializable",
      `search_path = ${name}, other`,
    ];
    await admin(
      `create schema authorization ${name}; ${settings.map((each) => `alter database ${name} set ${each}`).join(";")}`,
    );
    const service = await start("", { DATABASE_URL: `${env.DATABASE_URL}?options=-c%20extra_float_digits%3D-3` });
    const id = await create(service, stateOf("--preset jovian --steps 0 --gravity 0.30000000000000004"));
    const order = { simulation_id: id, time_step: 0.010000000000000002, num_steps: 10 };
    const replies = await Promise.all(
      Array.from({ length: 6 }, () => service.call("POST /simulate", order, { "idempotency-key": "k" })),
    );
    const { energy } = result("--preset jovian --steps 10 --gravity 0.30000000000000004 --dt 0.010000000000000002");
    expect(replies).toMatchObject(Array(6).fill({ status: 200, json: { energy, time_step: order.time_step } }));
    expect(Math.abs(Date.parse(replies[0].json.created_at) - Date.now())).toBeLessThan(600_000);
  });

  test("another Drizzle app's history neither stops the start nor is changed", async () => {
    const { DATABASE_URL: url } = await newDatabase();
    await query(
      url,
      `create schema drizzle; create table drizzle.__drizzle_migrations (id serial, hash text, created_at bigint);
      insert into drizzle.__drizzle_migrations (hash, created_at) values ('theirs', 4000000000000)`,
    );
    expect((await command("keys list", { DATABASE_URL: url })).status).toBe(0);
    expect(await query(url, "select hash from drizzle.__drizzle_migrations")).toEqual([{ hash: "theirs" }]);
  });

  test.each(["1.5", "1500ms"])(
    "a start says that it waits for the migrations' lock, and gives up after %s",
    async (time) => {
      const env = await newDatabase();
      const holder = new pg.Client(env.DATABASE_URL);
      await holder.connect();
      onTestFinished(() => holder.end());
      await holder.query("select pg_advisory_lock($1)", [0x6e620001]);
      expect(await command(`--start-timeout ${time}`, env)).toMatchObject({
        status: 1,
        log: expect.stringMatching(new RegExp(`waiting up to 1.5 s .* process ${holder.processID} holds\n.*gave up`)),
      });
    },
  );

  test("a run outlives a time with no free connection", async () => {
    const { name, admin, env } = await hosted();
    const service = await start("--jobs 1", env);
    const id = await create(service, stateOf("-n 2000 --steps 0"));
    const { json } = await simulate(service, id, 100, ASYNC);
    // pg-boss keeps its connections, and so could go on handing out tries.
    await admin(`alter role ${name} connection limit 0`);
    await admin(
      `select pg_terminate_backend(pid) from pg_stat_activity where usename = '${name}' and application_name not like 'pgboss%'`,
    );
    await eventually(() => expect(service.log).toContain("too many connections"));
    expect(await service.call("GET /healthz")).toMatchObject({ status: 503, headers: { "retry-after": "5" } });
    // It outlasts more tries than a run has.
    const refusals = () => server.log().split(`too many connections for role "${name}"`).length;
    const before = refusals();
    await eventually(() => expect(refusals()).toBeGreaterThan(before + 6));
    await admin(`alter role ${name} connection limit -1`);
    expect((await runWhen(service, json.id, ({ status }) => ["completed", "failed"].includes(status))).status).toBe(
      "completed",
    );
  });

  test("when connections go silent, a request gets 503 and the run goes on", async () => {
    const { DATABASE_URL: url } = await newDatabase();
    const relay = await startRelay(url);
    onTestFinished(relay.close);
    const service = await start("--jobs 1 --database-timeout 1", { DATABASE_URL: relay.url });
    const { id, runId } = await endlessRun(service);
    await runWhen(service, runId, ({ steps_done }) => steps_done > 0);
    relay.silence();
    const replies = await Promise.all([service.call(`GET /runs/${runId}`), simulate(service, id, 1)]);
    expect(replies.map(({ status }) => status)).toEqual([503, 503]);
    const [{ steps_done: before }] = await query(url, "select steps_done from runs");
    relay.acceptAgain();
    await runWhen(service, runId, ({ status, steps_done }) => status === "running" && steps_done > before);
    await eventually(async () => expect((await service.call(`DELETE /runs/${runId}`)).status).toBe(200));
    expect((await simulate(service, id, 1)).json.status).toBe("completed");
  });

  test("while the database is silent, a wait still ends on time, and SIGTERM answers every caller", async () => {
    const { DATABASE_URL: url } = await newDatabase();
    const relay = await startRelay(url);
    onTestFinished(relay.close);
    const api = await start("--jobs 0 --database-timeout 600", { DATABASE_URL: relay.url });
    const [patient, hasty] = [await create(api), await create(api)];
    const [untilStop, untilTimeUp] = [simulate(api, patient, 1), simulate(api, hasty, 1, { prefer: "wait=2" })];
    await eventually(async () => expect(await query(url, "select id from runs")).toHaveLength(2));
    // The replies to the commits have passed the relay by the time that this one has.
    await api.call("GET /status");
    relay.silence();
    const stuck = api.call("GET /simulations");
    expect(await untilTimeUp).toMatchObject({ status: 202, json: { simulation_id: hasty } });

    const stopped = api.stop();
    const [{ id }] = await query(url, `select id from runs where simulation_id = '${patient}'`);
    expect(await untilStop).toMatchObject({ status: 202, headers: { location: `/runs/${id}` }, json: { id } });
    expect(await stuck).toMatchObject({ status: 503, headers: { "retry-after": "5" } });
    expect(await stopped).toBe(0);
  });

  test("a SIGTERM before the first checkpoint hands the run back, and uses up no try", async () => {
    const { admin, env } = await hosted();
    const service = await start("--jobs 1 --kernel scalar --body-limit 64MiB", env);
    const bodies = Array.from({ length: 100_000 }, (_, x) => ({ pos_x: x, pos_y: 0, vel_x: 0, vel_y: 0, mass: 1 }));
    const { json } = await simulate(service, await create(service, { bodies }), 10, ASYNC);
    await runWhen(service, json.id, ({ status }) => status === "running");
    expect([await triesOf(admin), await service.stop(), await triesOf(admin)]).toEqual([1, 0, 0]);
    expect(await admin("select status, steps_done from runs")).toEqual([{ status: "queued", steps_done: 0 }]);
    expect(await admin("select retry_count from pgboss.job where name = 'runs' and state < 'completed'")).toEqual([
      { retry_count: 0 },
    ]);
  });
});
