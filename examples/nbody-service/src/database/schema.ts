// The tables. After a change, `npm run migration` writes the migration for it.
import { relations, sql } from "drizzle-orm";
import {
  boolean,
  customType,
  doublePrecision,
  index,
  integer,
  pgEnum,
  pgTable,
  text,
  timestamp,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import { STATUSES } from "../views.js";

/** Bodies are kept as their doubles' bytes. The drivers and JSON would turn -0 into 0. */
const bytea = customType<{ data: Uint8Array }>({ dataType: () => "bytea" });

/** JSON as text, since jsonb refuses a NUL. */
const jsonText = customType<{ data: unknown; driverData: string }>({
  dataType: () => "text",
  toDriver: (value) => JSON.stringify(value),
  fromDriver: (text) => JSON.parse(text),
});

const id = uuid().primaryKey().defaultRandom();
const createdAt = timestamp({ withTimezone: true }).notNull().defaultNow();
const updatedAt = timestamp({ withTimezone: true })
  .notNull()
  .defaultNow()
  .$onUpdate(() => sql`now()`);

export const runStatus = pgEnum("run_status", STATUSES);

export const apiKeys = pgTable("api_keys", {
  id,
  name: text().notNull(),
  hash: text().notNull().unique(),
  createdAt,
  revokedAt: timestamp({ withTimezone: true }),
});

export const simulations = pgTable(
  "simulations",
  {
    id,
    name: text(),
    dt: doublePrecision().notNull(),
    gravity: doublePrecision().notNull(),
    softening: doublePrecision().notNull(),
    integrator: text({ enum: ["euler", "leapfrog"] }).notNull(),
    bodyCount: integer().notNull(),
    bodyIds: jsonText().$type<readonly string[]>().notNull(),
    /** The places of the ids that were given as text. Any other that looks like a whole number is one. */
    textIds: jsonText().$type<readonly number[]>(),
    /** As the last completed run left them. */
    bodies: bytea().notNull(),
    keyId: uuid().references(() => apiKeys.id),
    idempotencyKey: text().unique("simulations_idempotency_key_unique"),
    /** With that key: a digest of what was sent, since the row changes later. */
    requestHash: text(),
    createdAt,
    updatedAt,
    deletedAt: timestamp({ withTimezone: true }),
  },
  (table) => [index("simulations_by_age").on(table.createdAt, table.id)],
);

export const runs = pgTable(
  "runs",
  {
    id,
    simulationId: uuid()
      .notNull()
      .references(() => simulations.id),
    status: runStatus().notNull().default("queued"),
    timeStep: doublePrecision().notNull(),
    numSteps: integer().notNull(),
    stepsDone: integer().notNull().default(0),
    /** The kernels differ in their last bits, so a run keeps the one that it began with. */
    kernel: text({ enum: ["simd", "scalar"] }),
    /** Grows each time that a worker takes the run. Only the latest one's writes count. */
    attempt: integer().notNull().default(0),
    /** The tries since the last checkpoint, without those that a worker gave back. Too many fail the run. */
    tries: integer().notNull().default(0),
    /** The bodies after `stepsDone` steps. A completed run keeps them until its analysis is over. */
    checkpoint: bytea(),
    initialEnergy: doublePrecision(),
    finalEnergy: doublePrecision(),
    error: text(),
    wantsAnalysis: boolean().notNull().default(false),
    /** JSON, kept as its text so that no digit changes. */
    analysis: text(),
    analysisError: text(),
    /** The time of the first try that failed. Until there is one, the analysis has waited since `updatedAt`. */
    analysisFailingSince: timestamp({ withTimezone: true }),
    /** A caller may be waiting for the result until then, so it is not purged. */
    awaitedUntil: timestamp({ withTimezone: true }),
    idempotencyKey: text().unique("runs_idempotency_key_unique"),
    createdAt,
    updatedAt,
  },
  (table) => [
    uniqueIndex("one_open_run").on(table.simulationId).where(sql`status in ('queued', 'running')`),
    index("pending_analyses").on(table.id).where(sql`status = 'completed' and checkpoint is not null`),
    index("runs_by_age").on(table.simulationId, table.createdAt),
  ],
);

export const simulationRelations = relations(simulations, ({ one, many }) => ({
  key: one(apiKeys, { fields: [simulations.keyId], references: [apiKeys.id] }),
  runs: many(runs),
}));

export const runRelations = relations(runs, ({ one }) => ({
  simulation: one(simulations, { fields: [runs.simulationId], references: [simulations.id] }),
}));
