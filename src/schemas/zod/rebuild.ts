// Copies of a schema with some parts exchanged. The author's own schema is never changed.

import type { PlainObject } from "../../model/objects.js";
import type { Def, Payload, Run, Zod } from "./internals.js";

const PARTS = ["innerType", "in", "out", "element", "keyType", "valueType", "rest", "items", "options"] as const;

export function withDef(schema: Zod, changes: Partial<Def>): Zod {
  // Descriptors, since reading `defaultValue` would call the author's function.
  const descriptors = {
    ...Object.getOwnPropertyDescriptors(schema._zod.def),
    ...Object.getOwnPropertyDescriptors(changes),
  };
  return new schema._zod.constr(Object.defineProperties({}, descriptors) as Def);
}

/** A stand-in that runs `run` where it is part of another schema. */
export function withRun(schema: Zod, run: Run): Zod {
  return Object.create(schema, { _zod: { value: Object.create(schema._zod, { run: { value: run } }) } });
}

/** Applies `change` to each part of a field's schema, from the inside out. It gets the part's copy and its original. */
export function mapParts(schema: Zod, change: (part: Zod, original: Zod) => Zod): Zod {
  const changes: PlainObject = {};
  for (const key of PARTS) {
    const old = schema._zod.def[key];
    if (!old) continue;
    const before = [old].flat();
    const after = before.map((part) => mapParts(part, change));
    if (after.some((part, i) => part !== before[i])) changes[key] = Array.isArray(old) ? after : after[0];
  }
  return change(Object.keys(changes).length ? withDef(schema, changes) : schema, schema);
}

/** The schemas directly inside this one. */
export function partsOf({ _zod: { def } }: Zod): Zod[] {
  const more = def as Partial<Record<"left" | "right" | "catchall", Zod>>;
  const others = [more.left, more.right, more.catchall, ...Object.values(def.shape ?? {}), def.getter?.()];
  return [...PARTS.flatMap((key) => def[key]), ...others].filter((part): part is Zod => !!part?._zod);
}

/** Fails the payload, so that no refinement or transform around it runs. */
export function reject(payload: Payload, issue: PlainObject = {}): Payload {
  payload.issues.push({ code: "custom", input: payload.value, ...issue });
  return payload;
}
