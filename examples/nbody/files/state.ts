// The JSON state file, as it is written. It carries the physics, so that a run goes on as it was.
import * as z from "zod";
import type { Report } from "../kernel/measure.js";
import { type AdaptivePhysics, COLUMNS, type Physics, type System } from "../kernel/system.js";
import { printable } from "../messages.js";
import { exact } from "./numbers.js";

export const FORMAT = "nbody-state";
export const VERSION = 1;

/** With a fixed step, which is all that nbody-service takes. */
export const fixedPhysicsSchema = z
  .strictObject({
    dt: z.number().positive(),
    gravity: z.number().min(0),
    softening: z.number().min(0),
    integrator: z.enum(["euler", "leapfrog"], {
      error: ({ input }) =>
        input === "adaptive"
          ? 'only nbody-cli has the adaptive integrator; give "euler" or "leapfrog", and a dt'
          : undefined,
    }),
  })
  .partial();

export const physicsSchema = fixedPhysicsSchema.extend({
  integrator: z.enum(["euler", "leapfrog", "adaptive"]).optional(),
  tolerance: z.number().positive().max(0.1).optional(),
});

/** What holds where neither the user, a preset nor a state file says. */
export const DEFAULT_PHYSICS: Physics = { dt: 0.01, gravity: 6.6743e-11, softening: 1e-9, integrator: "euler" };
export const DEFAULT_TOLERANCE = 1e-16;

/** A report's key among the `results`. */
export function keyOf(report: Report): string {
  return report.replaceAll("-", "_");
}

/** Ids are kept as text, and such a one is written as a number. */
export function looksLikeNumber(id: string): boolean {
  return /^(0|-?[1-9]\d{0,14})$/.test(id);
}

/** `results` go between the physics and the bodies, and reading ignores them. The ids at `textIds` stay text. */
export function toJson(
  system: System,
  physics: Physics | AdaptivePhysics,
  results: Readonly<Record<string, unknown>> = {},
  textIds?: ReadonlySet<number>,
): string {
  const members = Object.entries({ format: FORMAT, version: VERSION, physics, ...results });
  // Written by hand, because JSON.stringify drops the sign of -0.
  const bodies = system.ids.map((id, i) => {
    const values = COLUMNS.map((column) => `"${column}":${exact(system[column][i] as number)}`);
    return `    {"id":${looksLikeNumber(id) && !textIds?.has(i) ? id : printable(JSON.stringify(id))},${values.join(",")}}`;
  });
  const head = members.map(([key, value]) => `  "${key}": ${JSON.stringify(value)},\n`).join("");
  return `{\n${head}  "bodies": [\n${bodies.join(",\n")}\n  ]\n}\n`;
}
