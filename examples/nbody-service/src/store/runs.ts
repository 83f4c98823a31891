// Runs, as callers see them: accepted, looked up and cancelled.
import { and, eq, getTableColumns, isNull, type SQL, sql } from "drizzle-orm";
import { type Db, LOCKS } from "../database/database.js";
import { runs, simulations } from "../database/schema.js";
import type { Queue } from "../queue/queue.js";
import { keyReused, notFound, Refusal } from "./refusal.js";
import { lockSimulation, type Run } from "./simulations.js";

/** Hears the id of each run that ends. */
export const ENDED_CHANNEL = "nbody_run_ended";

const { checkpoint: _checkpoint, ...COLUMNS } = getTableColumns(runs);
const RUN = { ...COLUMNS, hasCheckpoint: sql<boolean>`${runs.checkpoint} is not null` };

/** With no parameters, so that PostgreSQL sees that the index of open runs fits. */
export const IS_OPEN: SQL = sql`${runs.status} in ('queued', 'running')`;

export function isOpen({ status }: Run): boolean {
  return status === "queued" || status === "running";
}

export type Order = Pick<Run, "simulationId" | "timeStep" | "numSteps" | "idempotencyKey" | "wantsAnalysis">;

export interface Limits {
  readonly maxQueue: number;
  readonly maxWork: number;
}

/** `heldUntil` is for `releaseRun`. It is text, since a `Date` has too few digits. */
export type HeldRun = Run & { readonly heldUntil: string | null };

/**
 * The run and its job are made in the one transaction, so there is never just one of them. It is not purged for
 * `holdSeconds`, while a caller waits for it.
 */
export async function acceptRun(
  tx: Db,
  queue: Queue,
  order: Order,
  limits: Limits,
  holdSeconds: number,
): Promise<HeldRun> {
  const until = holdSeconds ? sql`now() + make_interval(secs => ${holdSeconds})` : sql`null::timestamptz`;
  const held = { ...RUN, heldUntil: sql<string | null>`(${until})::text` };
  // One at a time, on all instances, so that the queue's length and the idempotency key are still true at the insert.
  await tx.execute(sql`select pg_advisory_xact_lock(${LOCKS.queue})`);
  const earlier = await repeatedRun(tx, order);
  const { bodyCount } = (await lockSimulation(tx, order.simulationId)) ?? notFound("simulation", "simulation_id");
  if (earlier && !holdSeconds) return { ...earlier, heldUntil: null };
  if (earlier) {
    const [run] = await setHold(tx, earlier.id, sql`greatest(${runs.awaitedUntil}, ${until})`).returning(held);
    // It may have been purged since the look.
    return run ?? { ...earlier, heldUntil: null };
  }

  const mostSteps = Math.floor(limits.maxWork / ((bodyCount * (bodyCount - 1)) / 2));
  if (order.numSteps > mostSteps)
    throw new Refusal("invalid", `a run of ${bodyCount} bodies takes at most ${mostSteps} steps`, "num_steps");

  // The index of open runs turns a second one away.
  const [run] = await tx
    .insert(runs)
    .values({ ...order, awaitedUntil: until })
    .onConflictDoNothing()
    .returning(held);
  if (!run) {
    const [other] = await tx
      .select({ id: runs.id })
      .from(runs)
      .where(and(eq(runs.simulationId, order.simulationId), IS_OPEN));
    throw new Refusal("busy", "the simulation has another run; wait for it, or cancel it", "simulation_id", other?.id);
  }
  if ((await tx.$count(runs, sql`${runs.status} = 'queued'`)) > limits.maxQueue)
    throw new Refusal("queue_full", `the queue holds its limit of ${limits.maxQueue} runs; try again later`);
  await queue.send(tx, "runs", { runId: run.id });
  return run;
}

async function repeatedRun(
  tx: Db,
  { idempotencyKey, simulationId, timeStep, numSteps }: Order,
): Promise<Run | undefined> {
  if (idempotencyKey === null) return undefined;
  const [run] = await tx.select(RUN).from(runs).where(eq(runs.idempotencyKey, idempotencyKey));
  if (!run || (run.simulationId === simulationId && run.timeStep === timeStep && run.numSteps === numSteps)) return run;
  return keyReused();
}

export async function findRun(db: Db, id: string): Promise<Run | undefined> {
  const [run] = await db
    .select(RUN)
    .from(runs)
    .innerJoin(simulations, eq(runs.simulationId, simulations.id))
    .where(and(eq(runs.id, id), isNull(simulations.deletedAt)));
  return run;
}

/** Lets the run be purged again, unless another caller is to wait longer. */
export async function releaseRun(db: Db, { id, heldUntil }: HeldRun): Promise<void> {
  if (heldUntil) await setHold(db, id, null, sql`${runs.awaitedUntil} <= ${heldUntil}::timestamptz`);
}

function setHold(db: Db, id: string, awaitedUntil: SQL | null, condition?: SQL) {
  // A hold is no change of the run, so its `updatedAt` stays.
  return db
    .update(runs)
    .set({ awaitedUntil, updatedAt: runs.updatedAt })
    .where(and(eq(runs.id, id), condition));
}

/** Ends the run that `which` picks, if it is still open, and returns its id if so. */
export async function endRun(
  tx: Db,
  which: SQL | undefined,
  result: Partial<typeof runs.$inferInsert>,
): Promise<string | undefined> {
  const [ended] = await tx
    .update(runs)
    .set({ checkpoint: null, ...result })
    .where(and(which, IS_OPEN))
    .returning({ id: runs.id, announced: sql`pg_notify(${ENDED_CHANNEL}, ${runs.id}::text)` });
  return ended?.id;
}

/** Its worker finds out at the next checkpoint. */
export function cancelRun(
  db: Db,
  which: { readonly id: string } | { readonly simulationId: string },
): Promise<string | undefined> {
  return endRun(db, "id" in which ? eq(runs.id, which.id) : eq(runs.simulationId, which.simulationId), {
    status: "cancelled",
  });
}

export interface Backlog {
  readonly queued: number;
  readonly running: number;
  /** Since the queued run that has waited longest was accepted or handed back. */
  readonly oldestWaitSeconds: number | null;
}

export async function backlogOf(db: Db): Promise<Backlog> {
  const whereQueued = sql`filter (where ${runs.status} = 'queued')`;
  const [backlog] = await db
    .select({
      queued: sql`count(*) ${whereQueued}`.mapWith(Number),
      running: sql`count(*) filter (where ${runs.status} = 'running')`.mapWith(Number),
      oldestWaitSeconds: sql`extract(epoch from now() - min(${runs.updatedAt}) ${whereQueued})`.mapWith(Number),
    })
    .from(runs)
    .where(IS_OPEN);
  return backlog as Backlog;
}
