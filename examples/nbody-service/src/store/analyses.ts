// What a run keeps for its analysis, and of it.
import { and, eq, isNotNull, type SQL, sql } from "drizzle-orm";
import type { Db } from "../database/database.js";
import { runs } from "../database/schema.js";
import { findSimulation, stateFileOf } from "./simulations.js";

/** With no parameters, so that PostgreSQL sees that the index of pending analyses fits. */
const IS_PENDING: SQL = sql`${runs.status} = 'completed' and ${runs.checkpoint} is not null`;

export function countPendingAnalyses(db: Db): Promise<number> {
  return db.$count(runs, IS_PENDING);
}

/** Gives up the analyses that have waited for longer than `patience` seconds, and returns the ids of their runs. */
export async function endOverdueAnalyses(db: Db, patience: number, reason: string): Promise<string[]> {
  const since = sql`coalesce(${runs.analysisFailingSince}, ${runs.updatedAt})`;
  const ended = await db
    .update(runs)
    .set({ checkpoint: null, analysisError: sql`coalesce(${runs.analysisError}, ${reason})` })
    .where(and(IS_PENDING, sql`${since} < now() - make_interval(secs => ${patience})`))
    .returning({ id: runs.id });
  return ended.map(({ id }) => id);
}

/** The state at the run's own end, since a later run may have moved the simulation on. */
export async function stateToAnalyse(db: Db, runId: string): Promise<string | undefined> {
  const [run] = await db.select().from(runs).where(eq(runs.id, runId));
  if (!run?.checkpoint) return undefined;
  const simulation = await findSimulation(db, run.simulationId);
  return simulation && stateFileOf({ ...simulation, bodies: run.checkpoint, dt: run.timeStep });
}

export async function noteAnalysisError(
  db: Db,
  runId: string,
  analysisError: string,
  analysisFailingSince: Date,
): Promise<void> {
  await db
    .update(runs)
    .set({ analysisError, analysisFailingSince })
    .where(and(eq(runs.id, runId), isNotNull(runs.checkpoint)));
}

/** `analysis` is the reply as JSON text. Without it the analysis is given up, and its last error stays. */
export async function endAnalysis(db: Db, runId: string, analysis?: string): Promise<void> {
  const result = analysis === undefined ? {} : { analysis, analysisError: null };
  await db
    .update(runs)
    .set({ checkpoint: null, ...result })
    .where(eq(runs.id, runId));
}
