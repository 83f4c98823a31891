// Test values that are laid over a config's own.

import type { Declaration } from "../model/field.js";
import { getOwn, isPlain, type PlainObject, setOwn } from "../model/objects.js";

/** The layers as one, the later winning. */
export function mergeOverrides(
  layers: readonly PlainObject[] | undefined,
  config: Declaration,
): PlainObject | undefined {
  return layers?.length ? layers.reduce((under, over) => layOver(under, over, config), {}) : undefined;
}

/** Merges into nested objects, and replaces a field's value whole, also a record. */
export function layOver(under: unknown, over: PlainObject, config: Declaration, prefix = ""): PlainObject {
  const merged: PlainObject = Object.assign(Object.create(null), under);
  for (const [key, value] of Object.entries(over)) {
    const nested = isPlain(value) && config.fields.some((field) => field.key.startsWith(`${prefix}${key}.`));
    setOwn(merged, key, nested ? layOver(getOwn(merged, key), value, config, `${prefix}${key}.`) : value);
  }
  return { ...merged };
}
