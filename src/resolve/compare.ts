// Whether two inputs would give a field the same value. Neither answer runs a transform.

import { type Field, INVALID } from "../model/field.js";
import { deepCopy, deepEqual } from "../model/objects.js";
import type { GivenValue } from "../sources/given.js";
import { NumberText, type RawValue } from "../values/raw.js";

/** Whether two sources are sure to give a field the same input, without converting them. */
export function isSameGiven(a: GivenValue | undefined, b: GivenValue | undefined): boolean {
  if (!a || !b) return a === b;
  const facts = ({ source, file, error, raws }: GivenValue): unknown => [
    source,
    file?.folder,
    !error,
    raws.map(contentOf),
  ];
  return deepEqual(facts(a), facts(b));
}

/** Without the lines of the file. */
function contentOf(raw: RawValue): unknown {
  if (raw instanceof Map) return { members: Array.from(raw, ([key, { value }]) => [key, contentOf(value)]) };
  if (raw instanceof NumberText) return { ...raw };
  return Array.isArray(raw) ? raw.map(contentOf) : raw;
}

/** The input, or if none was given the one that would give the same value as the default does, if that is known. */
export function inputOrDefault(field: Field, input: unknown): unknown {
  const { meta, type, isInOptional, defaultIsInput, transformed, validate } = field;
  if (input !== undefined || meta.required || isInOptional) return input;
  const fallback = field.fallback();
  if (defaultIsInput || !validate) return fallback;
  if (transformed) return field.defaultIsOutput === false ? fallback : undefined;
  const output = validate(deepCopy(fallback));
  // A schema's switch or count needs no default, and a schema need not accept its own.
  if (fallback === undefined && output === INVALID) return { boolean: false, count: 0 }[type.kind as string];
  return deepEqual(output, fallback) ? fallback : undefined;
}
