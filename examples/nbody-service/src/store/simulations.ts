// Simulations. A deleted one keeps its row, and no query here finds it.
import { createHash } from "node:crypto";
import { and, desc, eq, getTableColumns, isNull, type SQL, sql } from "drizzle-orm";
import { toJson } from "../../../nbody/files/state.js";
import type { Physics, System } from "../../../nbody/kernel/system.js";
import type { Db } from "../database/database.js";
import { runs, simulations } from "../database/schema.js";
import { pack, unpack } from "../engine/bytes.js";

import { keyReused, notFound, Refusal } from "./refusal.js";

const LATEST_RUNS = 10;

const { bodies: _bodies, bodyIds: _ids, textIds: _textIds, ...SUMMARY } = getTableColumns(simulations);

export type Simulation = typeof simulations.$inferSelect;
export type Summary = Omit<Simulation, "bodies" | "bodyIds" | "textIds">;
export type Run = Omit<typeof runs.$inferSelect, "checkpoint"> & { readonly hasCheckpoint: boolean };

export interface Detail extends Summary {
  readonly key: { readonly name: string } | null;
  readonly runs: readonly Run[];
}

function living(id: string): SQL | undefined {
  return and(eq(simulations.id, id), isNull(simulations.deletedAt));
}

export function physicsOf({ dt, gravity, softening, integrator }: Physics): Physics {
  return { dt, gravity, softening, integrator };
}

export function stateFileOf(simulation: Simulation): string {
  return toJson(unpack(simulation.bodies, simulation.bodyIds), physicsOf(simulation), {}, new Set(simulation.textIds));
}

/** A repeated `idempotencyKey` gives the simulation that it made before. */
export async function createSimulation(
  db: Db,
  system: System,
  { keyId, idempotencyKey, ...about }: Physics & Pick<Simulation, "name" | "textIds" | "keyId" | "idempotencyKey">,
): Promise<Summary> {
  const content = { ...about, bodyCount: system.count, bodyIds: system.ids };
  const bodies = pack(system);
  const requestHash =
    idempotencyKey && createHash("sha256").update(JSON.stringify(content)).update(bodies).digest("hex");
  const values = { ...content, bodies, keyId, idempotencyKey, requestHash };
  const [made] = await db.insert(simulations).values(values).onConflictDoNothing().returning(SUMMARY);
  if (made) return made;
  const [earlier] = await db
    .select(SUMMARY)
    .from(simulations)
    .where(eq(simulations.idempotencyKey, idempotencyKey ?? ""));
  if (!earlier || earlier.deletedAt) return notFound("simulation", "idempotency-key");
  return earlier.requestHash === requestHash ? earlier : keyReused();
}

/** The newest first. `after` is the id of the last one on the page before. */
export async function listSimulations(db: Db, limit: number, after: string | undefined): Promise<Summary[]> {
  const { createdAt, id, deletedAt } = simulations;
  // The time is compared in the database, which keeps it more finely than a Date.
  const isOlder = sql`(${createdAt}, ${id}) < (select created_at, id from ${simulations} last where last.id = ${after})`;
  const page = await db
    .select(SUMMARY)
    .from(simulations)
    .where(and(isNull(deletedAt), after ? isOlder : undefined))
    .orderBy(desc(createdAt), desc(id))
    .limit(limit);
  if (page.length || !after || (await db.$count(simulations, eq(id, after)))) return page;
  throw new Refusal(
    "invalid",
    "after: that simulation has been purged, or never existed; list from the start",
    "after",
  );
}

export function findDetail(db: Db, id: string): Promise<Detail | undefined> {
  return db.query.simulations.findFirst({
    where: living(id),
    columns: { bodies: false, bodyIds: false, textIds: false },
    with: {
      key: true,
      runs: {
        columns: { checkpoint: false },
        extras: ({ checkpoint }) => ({ hasCheckpoint: sql<boolean>`${checkpoint} is not null`.as("has_checkpoint") }),
        orderBy: desc(runs.createdAt),
        limit: LATEST_RUNS,
      },
    },
  });
}

export async function findSimulation(db: Db, id: string): Promise<Simulation | undefined> {
  return (await db.select().from(simulations).where(living(id)))[0];
}

/** A transaction that changes both a simulation and its run takes this first, so that no two wait for each other. */
export async function lockSimulation(tx: Db, id: string): Promise<Summary | undefined> {
  return (await tx.select(SUMMARY).from(simulations).where(living(id)).for("update"))[0];
}

export async function updateSimulation(
  db: Db,
  id: string,
  changes: Partial<Pick<Simulation, "name" | "dt" | "bodies" | "deletedAt">>,
): Promise<Summary | undefined> {
  return (await db.update(simulations).set(changes).where(living(id)).returning(SUMMARY))[0];
}
