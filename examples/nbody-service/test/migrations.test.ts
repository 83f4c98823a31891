import { appendFileSync, cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { expect, test } from "vitest";
import { exec, folder } from "../../../test/support.js";
import { npm } from "../../../test/tools.mjs";
import { query } from "./postgres.mjs";
import { command, onBoth, onPostgres, runWhen, start, stateOf } from "./support.js";

const HOME = join(import.meta.dirname, "..");

/** A copy of the service, whose migrations a test may change. */
function copyOfService() {
  const root = folder();
  for (const name of ["dist", "migrations", "package.json"])
    cpSync(join(HOME, name), join(root, name), { recursive: true });
  symlinkSync(join(HOME, "node_modules"), join(root, "node_modules"));
  const journal = join(root, "migrations/meta/_journal.json");
  return {
    root,
    options: { command: [process.execPath, join(root, "dist/main.js")] },
    add(tag, when?) {
      writeFileSync(join(root, `migrations/${tag}.sql`), `create table "${tag}" ()`);
      const { entries, ...rest } = JSON.parse(readFileSync(journal, "utf8"));
      if (when) writeFileSync(journal, JSON.stringify({ ...rest, entries: [...entries, { tag, when }] }));
    },
  };
}

test("the migrations are those of the schema", () => {
  const { root } = copyOfService();
  for (const name of ["src", "drizzle.config.ts"]) symlinkSync(join(HOME, name), join(root, name));
  expect(exec(...npm("run", "migration"), { cwd: root }).stdout).toContain("No schema changes");
  expect(readdirSync(join(root, "migrations"))).toEqual(readdirSync(join(HOME, "migrations")));
});

onBoth((newDatabase) => {
  test.each([
    ["0000_first.sql was edited", ({ root }) => appendFileSync(join(root, "migrations/0000_first.sql"), "\n-- more")],
    ["9000_early.sql would be skipped", ({ add }) => add("9000_early", 1)],
    ["9000_unlisted.sql would be skipped", ({ add }) => add("9000_unlisted")],
  ])("the start stops because %s", async (words, change) => {
    const env = await newDatabase();
    await command("keys list", env);
    const copy = copyOfService();
    change(copy);
    expect(await command("serve", env, copy.options)).toMatchObject({ status: 1, log: expect.stringContaining(words) });
  });

  test("a new migration is applied, and an older version then refuses the database", async () => {
    const env = await newDatabase();
    const copy = copyOfService();
    copy.add("9000_new", 4e12);
    expect((await command("keys list", env, copy.options)).log).toContain("applied the migration 9000_new.sql");
    expect(await command("serve", env)).toMatchObject({ status: 1, log: expect.stringContaining("run a newer one") });
  });
});

/**
 * Each has a key, a revoked key, a completed and analysed run, a run at a checkpoint, and a deleted simulation.
 * Version 2 also has a `pending` analysis.
 */
const fixture = (name) => readFileSync(join(import.meta.dirname, "fixtures", name), "utf8");
const dumpOf = (version) => fixture(`version-${version}.sql`);

async function expectDumpWhole(env, version) {
  const { key, revokedKey, replies, open, pending } = JSON.parse(fixture(`version-${version}.json`), (_, value) =>
    // With no URL and no patience, the service gives that analysis up.
    value?.analysis_status === "pending"
      ? { ...value, analysis_status: "failed", updated_at: expect.any(String) }
      : value,
  );
  const service = await start("--analysis-patience 0", env);
  expect((await service.call("GET /simulations", undefined, { authorization: `Bearer ${revokedKey}` })).status).toBe(
    401,
  );
  service.headers = { authorization: `Bearer ${key}` };
  if (pending) await runWhen(service, pending, ({ analysis_status }) => analysis_status === "failed");
  for (const [route, json] of Object.entries(replies)) expect((await service.call(route)).json).toMatchObject(json);
  await runWhen(service, open.id, ({ status }) => status === "completed");
  const { text } = await service.call(`GET /simulations/${open.simulation_id}/state`);
  expect(text).toBe(stateOf(`--preset jovian --dt ${open.time_step} --steps ${open.num_steps}`));
}

test.each([1, 2])("a database of version %d opens whole when embedded", async (version) => {
  const home = folder();
  const client = await PGlite.create(join(home, "postgres"));
  await client.exec(dumpOf(version));
  await client.close();
  await expectDumpWhole({ NBODY_SERVICE_DATA_DIR: home }, version);
});

onPostgres((newDatabase) => {
  test("a database of the first version opens whole, beside another app's history, and its queue is updated", async () => {
    const env = await newDatabase();
    const other = "insert into drizzle.__drizzle_migrations (hash, created_at) values ('theirs', 4000000000000)";
    await query(env.DATABASE_URL, `${dumpOf(1)}; ${other}`);
    await expectDumpWhole(env, 1);
    expect(await query(env.DATABASE_URL, "select hash from drizzle.__drizzle_migrations")).toEqual([
      { hash: "theirs" },
    ]);
    expect(await query(env.DATABASE_URL, "select retry_delay from pgboss.queue where name = 'runs'")).toEqual([
      { retry_delay: 1 },
    ]);
  });

  test("a database of version 2 opens whole", async () => {
    const env = await newDatabase();
    await query(env.DATABASE_URL, dumpOf(2));
    await expectDumpWhole(env, 2);
  });

  test("instances that start together migrate once", async () => {
    const env = await newDatabase();
    const all = await Promise.all(["serve", "serve", "work", "work"].map((name) => start(`${name} --jobs 1`, env)));
    expect(all.filter(({ log }) => log.includes("applied the migration 0000"))).toHaveLength(1);
    expect(all.map(({ log }) => log).join()).not.toMatch(/error|queue:/);
  });
});
