// Our options among a schema's `.meta()` and `.describe()`.

import type { FieldMeta } from "../../api/specs.js";
import { pickOptions } from "../../model/meta-rules.js";
import { type Zod, zodGlobals } from "./internals.js";
import { partsOf } from "./rebuild.js";

export function metaOf(schema: Zod): FieldMeta | undefined {
  const found = zodGlobals.__zod_globalRegistry?.get(schema);
  return found && pickOptions(found);
}

/** Whether the schema, or any part of it at any depth, is marked secret. */
export function holdsSecret(schema: Zod): boolean {
  const parts = new Set([schema]);
  // A `z.lazy` may make a new schema at each call, so each is opened once.
  const opened = new Set<unknown>();
  for (const part of parts) {
    if (metaOf(part)?.secret === true) return true;
    const { getter = part } = part._zod.def;
    if (opened.has(getter) || parts.size > MAX_PARTS) continue;
    opened.add(getter);
    for (const inner of partsOf(part)) parts.add(inner);
  }
  return false;
}

/** A schema that is made by a recursive function has no end. */
const MAX_PARTS = 10_000;
