// A PostgreSQL server.
import { drizzle } from "drizzle-orm/node-postgres";
import { migrate } from "drizzle-orm/node-postgres/migrator";
import pg from "pg";
import { Failure } from "../../../nbody/messages.js";
import { logError, reasonOf } from "../log.js";
import { type Database, type Db, LOCKS, ORM_OPTIONS } from "./database.js";

export async function openPostgres(connectionString: string): Promise<Database> {
  const options = { connectionString, connectionTimeoutMillis: 5000, keepAlive: true };
  // A frozen process must not keep its locks.
  const pool = new pg.Pool({ ...options, idle_in_transaction_session_timeout: 10_000 });
  pool.on("error", (error) => logError(error, "database"));
  // A client that is in use has no other listener, and its next query fails anyway.
  pool.on("connect", (client) => client.on("error", () => {}));
  try {
    await pool.query("select 1");
  } catch (error) {
    const isMalformed = (error as NodeJS.ErrnoException).code === "ERR_INVALID_URL";
    const reason = isMalformed ? "its URL is malformed; percent-encode a / # or ? in the password" : reasonOf(error);
    throw new Failure(`cannot connect to the database: ${reason}`);
  }

  const db = drizzle(pool, ORM_OPTIONS);
  const onClient = new WeakMap<pg.PoolClient, Db>();
  return {
    db,
    queueOptions: options,
    // Drizzle never gives a pool's client back if `begin` fails, as it does when the server restarts.
    async transaction(action) {
      const client = await pool.connect();
      try {
        const own = onClient.get(client) ?? drizzle(client, ORM_OPTIONS);
        onClient.set(client, own);
        return await own.transaction(action);
      } finally {
        client.release();
      }
    },
    async exclusively(action) {
      const client = await pool.connect();
      try {
        await client.query("select pg_advisory_lock($1)", [LOCKS.setUp]);
        await action();
      } finally {
        // Ending the session frees the lock.
        client.release(true);
      }
    },
    applyMigrations: (config) => migrate(db, config),
    close: () => pool.end(),
  };
}
