// Test values that are laid over a config's own.

import type { Declaration } from "../declare/field.js";
import { invalid } from "../declare/options.js";
import { append, isPlain, own, type Plain, put } from "../objects.js";
import type { Session } from "../session.js";

/** Returns the function that takes the values away again. */
export function addOverride(session: Session, config: Declaration, values: Plain): (() => void) & Disposable {
  if (!isPlain(values)) throw invalid("override", "expected an object of values");
  const layer = { ...values };
  session.overrides ??= new Map();
  const { overrides, reads } = session;
  append(overrides, config, layer);
  reads.delete(config);
  const restore = (): void => {
    const layers = overrides.get(config) ?? [];
    if (!layers.includes(layer)) return;
    if (layers.length > 1) layers.splice(layers.indexOf(layer), 1);
    else overrides.delete(config);
    reads.delete(config);
  };
  return Object.assign(restore, { [Symbol.dispose]: restore });
}

export function overridesOf(config: Declaration, session: Session): Plain | undefined {
  return session.overrides?.get(config)?.reduce((under, over) => layOver(under, over, config), {});
}

/** Merges into nested objects, and replaces a field's value whole, also a record. */
export function layOver(under: unknown, over: Plain, config: Declaration, prefix = ""): Plain {
  const merged: Plain = Object.assign(Object.create(null), under);
  for (const [key, value] of Object.entries(over)) {
    const nested = isPlain(value) && config.fields.some((field) => field.key.startsWith(`${prefix}${key}.`));
    put(merged, key, nested ? layOver(own(merged, key), value, config, `${prefix}${key}.`) : value);
  }
  return { ...merged };
}

export function isOverridden(overrides: Plain | undefined, path: readonly string[]): boolean {
  let value: unknown = overrides;
  for (const key of path) {
    if (!isPlain(value)) break;
    if (!Object.hasOwn(value, key)) return false;
    value = value[key];
  }
  return overrides !== undefined;
}
