// nbody-cli's state file, as a request's body.
import * as z from "zod";
import { FORMAT, fixedPhysicsSchema, keyOf, VERSION } from "../../../nbody/files/state.js";
import { REPORTS } from "../../../nbody/kernel/measure.js";
import { COLUMNS, MOST_BODIES, type System, systemOf } from "../../../nbody/kernel/system.js";

const body = z
  .strictObject({
    id: z.union([z.string(), z.int()], "expected text or a whole number").optional(),
    pos_x: z.number(),
    pos_y: z.number(),
    pos_z: z.number().optional(),
    vel_x: z.number(),
    vel_y: z.number(),
    vel_z: z.number().optional(),
    mass: z.number().min(0),
  })
  .superRefine(({ pos_z, vel_z }, context) => {
    if ((pos_z === undefined) === (vel_z === undefined)) return;
    const path = [pos_z === undefined ? "pos_z" : "vel_z"];
    context.addIssue({ code: "custom", path, message: "give both pos_z and vel_z, or neither" });
  });

/** Only one mistake is reported, and zod would take seconds to list those of a megabyte of `{}`. */
function upToFirstWrong(bodies: unknown): unknown {
  const wrong = Array.isArray(bodies) ? bodies.findIndex((each) => !body.safeParse(each).success) : -1;
  return wrong < 0 ? bodies : (bodies as unknown[]).slice(0, wrong + 1);
}

/** What `nbody-cli --format json` adds. Any other key is refused, so that misplaced physics is not dropped. */
const RESULTS = ["steps", "time", ...REPORTS.map(keyOf)];

export const stateSchema = z.strictObject({
  ...(Object.fromEntries(RESULTS.map((key) => [key, z.unknown().optional().describe("Ignored")])) as object),
  format: z.literal(FORMAT).optional(),
  version: z.literal(VERSION).optional(),
  physics: fixedPhysicsSchema.optional(),
  bodies: z.preprocess(upToFirstWrong, z.array(body).min(1).max(MOST_BODIES)),
});

export function toSystem({ bodies }: z.infer<typeof stateSchema>): System {
  const rows = bodies.map((each) => COLUMNS.map((column) => each[column] ?? 0));
  return systemOf(
    rows,
    bodies.map(({ id }, i) => String(id ?? i)),
  );
}
