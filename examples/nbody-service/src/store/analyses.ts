// What a run keeps for its analysis, and of it.
import { and, eq, isNotNull } from "drizzle-orm";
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
  await db
    .update(runs)
    .set({ analysisError })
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
