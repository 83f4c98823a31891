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
  readonly wantsAnalysis: boolean;
  readonly task: Task;
}

function held({ runId, attempt }: Claim): SQL | undefined {
  return and(eq(runs.id, runId), eq(runs.attempt, attempt), IS_OPEN);
}

/** Takes the run from whoever had it, unless it has ended. */
export async function claimRun(db: Db, runId: string, kernel: Kernel): Promise<Claim | undefined> {
  const [run] = await db
    .update(runs)
    .set({ status: "running", attempt: sql`${runs.attempt} + 1`, kernel: sql`coalesce(${runs.kernel}, ${kernel})` })
    .where(and(eq(runs.id, runId), IS_OPEN))
    .returning();
  const simulation = run && (await findSimulation(db, run.simulationId));
  if (!simulation) return undefined;
  const { simulationId, attempt, wantsAnalysis, numSteps, stepsDone, initialEnergy } = run;
  const task: Task = {
    ids: simulation.bodyIds,
    physics: { ...physicsOf(simulation), dt: run.timeStep },
    kernel: run.kernel ?? kernel,
    numSteps,
    from: { bodies: run.checkpoint ?? simulation.bodies, stepsDone, initialEnergy },
  };
  return { runId, simulationId, attempt, wantsAnalysis, task };
}

/** Says whether the run is still this worker's. */
export async function saveCheckpoint(
  db: Db,
  claim: Claim,
  { bodies, stepsDone, initialEnergy }: Progress,
): Promise<boolean> {
  const changes = { checkpoint: bodies, stepsDone, initialEnergy };
  return (await db.update(runs).set(changes).where(held(claim)).returning({ id: runs.id })).length > 0;
}

/** Puts the run back in the queue as a new job, so that a restart uses up none of its retries. */
export async function handBack(tx: Db, queue: Queue, claim: Claim): Promise<void> {
  const [run] = await tx
    .update(runs)
    .set({ status: "queued" })
    .where(held(claim))
    .returning({ stepsDone: runs.stepsDone });
  if (run) await queue.send(tx, "runs", { runId: claim.runId, stepsDone: run.stepsDone });
}

/** The only place where a run changes its simulation. */
export async function completeRun(tx: Db, queue: Queue, claim: Claim, end: Progress): Promise<void> {
  const { runId, simulationId, wantsAnalysis, task } = claim;
  const { bodies, stepsDone, initialEnergy, finalEnergy } = end;
  await lockSimulation(tx, simulationId);
  const checkpoint = wantsAnalysis ? bodies : null;
  if (!(await endRun(tx, held(claim), { status: "completed", stepsDone, initialEnergy, finalEnergy, checkpoint })))
    return;
  await updateSimulation(tx, simulationId, { bodies, dt: task.physics.dt });
  if (wantsAnalysis) await queue.send(tx, "analyses", { runId, stepsDone });
}

export async function failRun(db: Db, claim: Claim, error: string): Promise<void> {
  await endRun(db, held(claim), { status: "failed", error });
}

/** For a job that has used up its retries. A run that got further in them gets a new job, and any other fails. */
export async function reviveOrFail(tx: Db, queue: Queue, runId: string, stepsBefore: number): Promise<void> {
  const [run] = await tx
    .select({ stepsDone: runs.stepsDone })
    .from(runs)
    .where(and(eq(runs.id, runId), IS_OPEN));
  if (run && run.stepsDone > stepsBefore) await queue.send(tx, "runs", { runId, stepsDone: run.stepsDone });
  else
    await endRun(tx, eq(runs.id, runId), {
      status: "failed",
      error: "every worker that took the run stopped before a checkpoint",
    });
}
