// How each connection to a server is set up. The database's and the role's own settings may be anything.
import type { PoolConfig } from "pg";

const MAX_CONNECT_MS = 5000;

function settingsOf(timeoutMs: number): Record<string, string | number> {
  return {
    // Every bit of a double, and dates and text in the forms that the driver reads.
    extra_float_digits: 3,
    DateStyle: "ISO,YMD",
    IntervalStyle: "postgres",
    TimeZone: "UTC",
    client_encoding: "UTF8",
    bytea_output: "hex",
    standard_conforming_strings: "on",
    // The code takes a lock, and then expects to see what its last holder wrote.
    default_transaction_isolation: "read committed",
    // The first migration names this schema for some objects, and no schema for others.
    search_path: "public",
    statement_timeout: timeoutMs,
    lock_timeout: 0,
    // A frozen or cut-off process must not keep its locks.
    idle_in_transaction_session_timeout: Math.min(10_000, Math.max(2000, timeoutMs)),
  };
}

/**
 * For our pool and for pg-boss's, which replaces `onConnect` but passes `verify` on. The settings are statements, and not
 * start-up parameters, since a pooler refuses those or drops them in silence.
 */
export function connectionOptions(url: string, timeoutSeconds: number): PoolConfig & { connectionString: string } {
  const timeoutMs = Math.round(timeoutSeconds * 1000);
  const statements = Object.entries(settingsOf(timeoutMs)).map(([name, value]) => `set ${name} = '${value}'`);
  return {
    connectionString: url,
    verify(client, done) {
      // A client that is in use has no other listener, and its next query fails anyway.
      client.on("error", () => {});
      client.query(statements.join("; ")).then(() => done(), done);
    },
    connectionTimeoutMillis: Math.min(MAX_CONNECT_MS, timeoutMs),
    // The server's own limit is of no use when its replies no longer arrive.
    query_timeout: timeoutMs,
    keepAlive: true,
  };
}
