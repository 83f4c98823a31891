// The record of which migrations a database has had.
import { eq, sql } from "drizzle-orm";
import { bigint, pgSchema, text } from "drizzle-orm/pg-core";
import type { Database, Db } from "./database.js";

/** Not Drizzle's usual table, which every Drizzle app in a database shares. */
export const HISTORY = { migrationsSchema: "nbody_migrations", migrationsTable: "history" };

const columns = { hash: text().notNull(), stamp: bigint("created_at", { mode: "number" }).notNull() };
const history = pgSchema(HISTORY.migrationsSchema).table(HISTORY.migrationsTable, columns);
const sharedHistory = pgSchema("drizzle").table("__drizzle_migrations", columns);

/** The date of the one migration that version 1 of the database recorded in the shared table. */
const FIRST_STAMP = 1798004369793;

/** Another app's table may belong to another role. */
async function canRead(db: Db, schema: string, table: string): Promise<boolean> {
  const { rows } = await db.execute(sql`
    select 1 from pg_class join pg_namespace on pg_namespace.oid = relnamespace
    where nspname = ${schema} and relname = ${table}
      and has_schema_privilege(relnamespace, 'usage') and has_table_privilege(pg_class.oid, 'select')`);
  return rows.length > 0;
}

/** Moves version 1's record to our own table. Left where it is, it would make another app skip its older migrations. */
async function adoptSharedHistory({ db, transaction }: Database): Promise<void> {
  if (!(await canRead(db, "drizzle", "__drizzle_migrations"))) return;
  const isOurs = eq(sharedHistory.stamp, FIRST_STAMP);
  const rows = await db.select().from(sharedHistory).where(isOurs);
  if (!rows.length) return;
  await transaction(async (tx) => {
    await tx.execute(sql`create schema if not exists ${sql.identifier(HISTORY.migrationsSchema)}`);
    await tx.execute(
      sql`create table if not exists ${history} (id serial primary key, hash text not null, created_at bigint)`,
    );
    await tx.insert(history).values(rows);
    await tx.delete(sharedHistory).where(isOurs);
  });
}

/** Each applied migration's hash, by its date. */
export async function readApplied(database: Database): Promise<Map<number, string>> {
  await adoptSharedHistory(database);
  const { db } = database;
  const rows = (await canRead(db, HISTORY.migrationsSchema, HISTORY.migrationsTable))
    ? await db.select().from(history)
    : [];
  return new Map(rows.map(({ stamp, hash }) => [stamp, hash]));
}
