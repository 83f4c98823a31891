// What may be shown of each row. Output is parsed by these types, which drop every other column, such as a key's hash.
import * as z from "zod";
import { fixedPhysicsSchema } from "../../nbody/files/state.js";

export const STATUSES = ["queued", "running", "completed", "failed", "cancelled"] as const;

/** PostgreSQL's text cannot hold a NUL or half a surrogate pair, and a terminal acts on the other controls. */
export const name = z
  .string()
  .min(1)
  .max(200)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, "must have no control characters");

/** JSON text that goes into a reply as it is. Parsing it would round a large whole number. */
export class RawJson {
  constructor(readonly text: string) {}
}

export const keyView = z.object({
  id: z.string(),
  name: z.string(),
  createdAt: z.date(),
  revokedAt: z.date().nullable(),
});

const stamps = { created_at: z.iso.datetime(), updated_at: z.iso.datetime() };

export const runView = z.object({
  id: z.uuid(),
  simulation_id: z.uuid(),
  status: z.enum(STATUSES),
  time_step: z.number(),
  num_steps: z.int(),
  steps_done: z.int(),
  energy: z.object({ initial: z.number(), final: z.number() }).optional(),
  error: z.string().optional(),
  analysis_status: z
    .enum(["pending", "completed", "failed"])
    .optional()
    .describe("Absent if no analysis was asked for"),
  analysis: z.unknown().optional(),
  analysis_error: z.string().optional(),
  ...stamps,
});

export const simulationView = z.object({
  id: z.uuid(),
  name: z.string().nullable(),
  physics: fixedPhysicsSchema.required(),
  body_count: z.int(),
  ...stamps,
});

export const detailView = simulationView.extend({
  created_by: keyView.pick({ name: true }).nullable(),
  runs: z.array(runView),
});
