// Removes old rows for good.
import { and, inArray, isNull, lt, not, or, type SQL, sql } from "drizzle-orm";
import type { Db } from "../database/database.js";
import { runs, simulations } from "../database/schema.js";
import { IS_OPEN } from "./runs.js";

/** Rows in one statement, so that each stays within the time limit of a query. */
const BATCH = 500;

/** Purges what was deleted, or ended, more than `seconds` ago. A run stays while its analysis or a caller waits. */
export async function purge(db: Db, seconds: number): Promise<{ simulations: number; runs: number }> {
  const { rows } = await db.execute(sql`select (now() - make_interval(secs => ${seconds}))::text as cutoff`);
  const cutoff = sql`${(rows[0] as { cutoff: string }).cutoff}::timestamptz`;
  const isGone = lt(simulations.deletedAt, cutoff);
  const gone = db.select({ id: simulations.id }).from(simulations).where(isGone);
  const ofGone = await deleteAll(db, runs, inArray(runs.simulationId, gone));
  const isUnawaited = or(isNull(runs.awaitedUntil), lt(runs.awaitedUntil, sql`now()`));
  const ended = await deleteAll(
    db,
    runs,
    and(not(sql`(${IS_OPEN})`), isNull(runs.checkpoint), isUnawaited, lt(runs.updatedAt, cutoff)),
  );
  return { simulations: await deleteAll(db, simulations, isGone), runs: ofGone + ended };
}

async function deleteAll(db: Db, table: typeof runs | typeof simulations, which: SQL | undefined): Promise<number> {
  for (let total = 0; ; ) {
    const batch = db.select({ id: table.id }).from(table).where(which).limit(BATCH);
    const deleted = await db.delete(table).where(inArray(table.id, batch)).returning({ id: table.id });
    total += deleted.length;
    if (deleted.length < BATCH) return total;
  }
}
