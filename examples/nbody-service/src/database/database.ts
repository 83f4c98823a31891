// What the two drivers have in common.
import type { MigrationConfig } from "drizzle-orm/migrator";
import type { PgDatabase, PgQueryResultHKT } from "drizzle-orm/pg-core";
import type { ConstructorOptions, Db as QueueDb } from "pg-boss";
import * as schema from "./schema.js";

interface RawResult extends PgQueryResultHKT {
  readonly type: { rows: unknown[] };
}

/** The database, or a transaction on it. */
export type Db = PgDatabase<RawResult, typeof schema>;

export const ORM_OPTIONS = { schema, casing: "snake_case" } as const;

/** The numbers of PostgreSQL's advisory locks. */
export const LOCKS = { setUp: 0x6e620001, queue: 0x6e620002 } as const;

export type Listen = NonNullable<QueueDb["listen"]>;

export interface Database {
  /** Never use it inside a transaction: the embedded database would wait for itself. */
  readonly db: Db;
  /** How pg-boss reaches the same database. */
  readonly queueOptions: ConstructorOptions;
  /** Takes the place of pg-boss's own LISTEN, which crashes the process at a connection's second error. */
  readonly listen?: Listen;
  transaction<Result>(action: (tx: Db) => Promise<Result>): Promise<Result>;
  /** Runs the action while no other instance runs one. */
  exclusively(action: () => Promise<void>): Promise<void>;
  /** Throws unless a query is answered, and a new connection could be made. */
  checkHealth(): Promise<unknown>;
  applyMigrations(config: MigrationConfig): Promise<void>;
  close(): Promise<void>;
}
