// Runs, as a worker sees them. The queue may hand one run to two workers, so each write names the attempt that it is of.
import { and, eq, type SQL, sql } from "drizzle-orm";
import type { Db } from "../database/database.js";
import { runs } from "../database/schema.js";
import type { Kernel, Progress, Task } from "../engine/task.js";
import type { Queue } from "../queue/queue.js";
import { endRun, IS_OPEN } from "./runs.js";
import { findSimulation, lockSimulation, physicsOf, updateSimulation } from "./simulations.js";

/** A worker's hold on a run. */
export interface Claim {
  readonly runId: string;
  readonly simulationId: string;
  readonly attempt: number;
  /** Since the last checkpoint, with this one. */
  readonly tries: number;
  readonly wantsAnalysis: boolean;
  readonly task: Task;
}

const MAX_TRIES = 5;
export const OUT_OF_TRIES = "every worker that took the run stopped before a checkpoint";

export function hasTriesLeft(used: number): boolean {
  return used < MAX_TRIES;
}

function held({ runId, attempt }: Claim): SQL | undefined {
  return and(eq(runs.id, runId), eq(runs.attempt, attempt), IS_OPEN);
}

/** Takes the run from whoever had it, unless it has ended. */
export async function claimRun(
  db: Db,
  runId: string,
  kernel: Kernel,
  { isNewTry }: { readonly isNewTry: boolean },
): Promise<Claim | undefined> {
  const [run] = await db
    .update(runs)
    .set({
      status: "running",
      attempt: sql`${runs.attempt} + 1`,
      tries: sql`${runs.tries} + ${Number(isNewTry)}`,
      kernel: sql`coalesce(${runs.kernel}, ${kernel})`,
    })
    .where(and(eq(runs.id, runId), IS_OPEN))
    .returning();
  const simulation = run && (await findSimulation(db, run.simulationId));
  if (!simulation) return undefined;
  const { simulationId, attempt, tries, wantsAnalysis, numSteps, stepsDone, initialEnergy } = run;
  const task: Task = {
    ids: simulation.bodyIds,
    physics: { ...physicsOf(simulation), dt: run.timeStep },
    kernel: run.kernel ?? kernel,
    numSteps,
    from: { bodies: run.checkpoint ?? simulation.bodies, stepsDone, initialEnergy },
  };
  return { runId, simulationId, attempt, tries, wantsAnalysis, task };
}

/** Says whether the run is still this worker's. */
export async function saveCheckpoint(
  db: Db,
  claim: Claim,
  { bodies, stepsDone, initialEnergy }: Progress,
): Promise<boolean> {
  const changes = { checkpoint: bodies, stepsDone, initialEnergy, tries: 0 };
  return (await db.update(runs).set(changes).where(held(claim)).returning({ id: runs.id })).length > 0;
}

/** For a worker that is alive and well, but stops or has lost the run. Its try says nothing against the run. */
export async function refundTry(db: Db, runId: string): Promise<void> {
  await db
    .update(runs)
    .set({ tries: sql`greatest(${runs.tries} - 1, 0)` })
    .where(and(eq(runs.id, runId), IS_OPEN));
}

/** Puts the run back in the queue as a new job. */
export async function handBack(tx: Db, queue: Queue, claim: Claim): Promise<void> {
  const { runId } = claim;
  await refundTry(tx, runId);
  const [run] = await tx.update(runs).set({ status: "queued" }).where(held(claim)).returning({ id: runs.id });
  if (run) await queue.send(tx, "runs", { runId });
}

/** The only place where a run changes its simulation. Like `endRun`, it returns the run's id if it ended the run. */
export async function completeRun(tx: Db, queue: Queue, claim: Claim, end: Progress): Promise<string | undefined> {
  const { runId, simulationId, wantsAnalysis, task } = claim;
  const { bodies, stepsDone, initialEnergy, finalEnergy } = end;
  await lockSimulation(tx, simulationId);
  const checkpoint = wantsAnalysis ? bodies : null;
  if (!(await endRun(tx, held(claim), { status: "completed", stepsDone, initialEnergy, finalEnergy, checkpoint })))
    return undefined;
  await updateSimulation(tx, simulationId, { bodies, dt: task.physics.dt });
  if (wantsAnalysis) await queue.send(tx, "analyses", { runId });
  return runId;
}

export function failRun(db: Db, claim: Claim, error: string): Promise<string | undefined> {
  return endRun(db, held(claim), { status: "failed", error });
}

/** For a job that the queue has given up. An outage uses up the queue's retries too, so the run's own count decides. */
export async function reviveOrFail(tx: Db, queue: Queue, runId: string): Promise<string | undefined> {
  const [run] = await tx
    .select({ tries: runs.tries })
    .from(runs)
    .where(and(eq(runs.id, runId), IS_OPEN));
  if (!run || !hasTriesLeft(run.tries))
    return endRun(tx, eq(runs.id, runId), { status: "failed", error: OUT_OF_TRIES });
  await queue.send(tx, "runs", { runId });
  return undefined;
}
