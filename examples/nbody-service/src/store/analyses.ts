// What a run keeps for its analysis, and of it.
import { eq } from "drizzle-orm";
import type { Db } from "../database/database.js";
import { runs } from "../database/schema.js";
import { findSimulation, stateFileOf } from "./simulations.js";

/** The state at the run's own end, since a later run may have moved the simulation on. */
export async function stateToAnalyse(db: Db, runId: string): Promise<string | undefined> {
  const [run] = await db.select().from(runs).where(eq(runs.id, runId));
  if (!run?.checkpoint) return undefined;
  const simulation = await findSimulation(db, run.simulationId);
  return simulation && stateFileOf({ ...simulation, bodies: run.checkpoint, dt: run.timeStep });
}

export async function noteAnalysisError(db: Db, runId: string, analysisError: string): Promise<void> {
  await db.update(runs).set({ analysisError }).where(eq(runs.id, runId));
}

/** Without a reply, the last error stays. */
export async function endAnalysis(db: Db, runId: string, reply?: { readonly analysis: unknown }): Promise<void> {
  const result = reply && { ...reply, analysisError: null };
  await db
    .update(runs)
    .set({ checkpoint: null, ...result })
    .where(eq(runs.id, runId));
}
