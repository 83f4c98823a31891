// A PostgreSQL server.
import { setTimeout } from "node:timers/promises";
import { drizzle } from "drizzle-orm/node-postgres";
import { migrate } from "drizzle-orm/node-postgres/migrator";
import pg from "pg";
import { Failure } from "../../../nbody/messages.js";
import { isOutage, log, logError, reasonOf } from "../log.js";
import { type Database, type Db, LOCKS, ORM_OPTIONS } from "./database.js";
import { listenerOn } from "./listener.js";
import { keepsSessions } from "./pooler.js";
import { connectionOptions } from "./session.js";

/** With the health check's one connection, the queue's ten and its two listeners, a process holds up to 22. */
const POOL_SIZE = 9;
/** How long a new connection that worked vouches for the next. */
const LOGIN_TRUSTED_MS = 3000;
const LOCK_POLL_MS = 100;
/** Instances that start together wait for each other this long without a word. */
const QUIET_WAIT_MS = 1000;

interface Timeouts {
  readonly databaseTimeout: number;
  readonly startTimeout: number;
}

export async function openPostgres(url: string, { databaseTimeout, startTimeout }: Timeouts): Promise<Database> {
  const options = connectionOptions(url, databaseTimeout);
  await checkConnection(options);
  const pool = new pg.Pool({ ...options, max: POOL_SIZE });
  pool.on("error", (error) => logError(error, "database"));

  const db = drizzle(pool, ORM_OPTIONS);
  const onClient = new WeakMap<pg.PoolClient, Db>();
  const checkLogin = loginCheck(options);
  return {
    db,
    checkHealth: () => Promise.all([pool.query("select 1"), checkLogin()]),
    queueOptions: options,
    listen: listenerOn(options),
    // Drizzle's own would wait for a rollback on a connection that has gone silent, and then use that one again.
    async transaction(action) {
      const client = await pool.connect();
      const tx = onClient.get(client) ?? drizzle(client, ORM_OPTIONS);
      onClient.set(client, tx);
      try {
        await client.query("begin");
        const result = await action(tx);
        await client.query("commit");
        client.release();
        return result;
      } catch (error) {
        const isSound = !isOutage(error) && (await client.query("rollback").then(Boolean, () => false));
        client.release(!isSound);
        throw error;
      }
    },
    async exclusively(action) {
      const client = await pool.connect();
      try {
        await takeSetUpLock(client, startTimeout);
        await action();
      } finally {
        // A pooler may keep the session. If this fails, the session has ended, or ends now.
        await client.query("select pg_advisory_unlock_all()").catch(() => {});
        client.release(true);
      }
    },
    applyMigrations: (config) => migrate(db, config),
    close: () => pool.end(),
  };
}

/** Comes before any setting or lock, which a pooler in the wrong mode would leave on a session that others use. */
async function checkConnection(options: pg.ClientConfig): Promise<void> {
  const isUsable = await keepsSessions(options).catch((error: NodeJS.ErrnoException) => {
    const isMalformed = error.code === "ERR_INVALID_URL";
    const reason = isMalformed ? "its URL is malformed; percent-encode a / # or ? in the password" : reasonOf(error);
    throw new Failure(`cannot connect to the database: ${reason}`);
  });
  if (isUsable) return;
  const cure = "set its pool_mode to session, or connect to PostgreSQL directly";
  throw new Failure(
    `the database's pooler is in transaction or statement mode, which loses settings and locks; ${cure}`,
  );
}

/** Open connections outlive a changed password, so only a new one tells. Callers share a try, and its success for a while. */
function loginCheck(options: pg.ClientConfig): () => Promise<void> {
  let latest: Promise<void> | undefined;
  let trustedUntil = 0;
  async function logIn(): Promise<void> {
    const client = new pg.Client(options).on("error", () => {});
    trustedUntil = Number.POSITIVE_INFINITY;
    try {
      await client.connect();
      // A pooler logs in to the server only for a query.
      await client.query("select 1");
      trustedUntil = performance.now() + LOGIN_TRUSTED_MS;
    } catch (error) {
      trustedUntil = 0;
      throw error;
    } finally {
      void client.end();
    }
  }
  return () => {
    if (!latest || performance.now() >= trustedUntil) latest = logIn();
    return latest;
  };
}

async function takeSetUpLock(client: pg.PoolClient, seconds: number): Promise<void> {
  const began = Date.now();
  let hasTold = false;
  while (!(await client.query("select pg_try_advisory_lock($1) as taken", [LOCKS.setUp])).rows[0].taken) {
    const waited = Date.now() - began;
    if (waited >= seconds * 1000) {
      const cure = "end that session with pg_terminate_backend if it is stuck, or raise --start-timeout";
      throw new Failure(`gave up after ${seconds} s of waiting for ${await lockAndHolder(client)}; ${cure}`);
    }
    if (waited >= QUIET_WAIT_MS && !hasTold) {
      log(`waiting up to ${seconds} s for ${await lockAndHolder(client)}`);
      hasTold = true;
    }
    await setTimeout(LOCK_POLL_MS);
  }
}

async function lockAndHolder(client: pg.PoolClient): Promise<string> {
  const { rows } = await client.query(
    `select pid from pg_locks join pg_database on pg_database.oid = database
     where locktype = 'advisory' and objid = $1 and granted and datname = current_database()`,
    [LOCKS.setUp],
  );
  return `the migrations' lock, which ${rows[0] ? `the database's process ${rows[0].pid}` : "another session"} holds`;
}
