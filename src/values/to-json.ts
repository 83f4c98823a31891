import type { Json } from "../api/description.js";
import type { ValueType } from "../model/field.js";
import { isPlain } from "../model/objects.js";
import { typeAt } from "./expected.js";

/** A value as a config file would hold it, or `undefined` if none could. */
export function toJson(value: unknown, type: ValueType): Json | undefined {
  if (type.kind === "enum") for (const [text, choice] of type.choices) if (choice === value) return text;
  if (type.kind === "boolean" && type.words?.includes(value as string)) return value === type.words[1];
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "bigint") return String(value);
  if (typeof value === "number") {
    // JSON would drop the sign of zero, and print digits that a large whole number does not have.
    if (Object.is(value, -0) && type.kind !== "json") return "-0";
    return type.kind === "json" || Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : value.toExponential();
  }
  if (Array.isArray(value) || value instanceof Set) {
    const items = [...value].map((item, i) => toJson(item, typeAt(type, [i])));
    return items.includes(undefined) ? undefined : (items as Json[]);
  }
  if (isPlain(value)) {
    const entries = Object.entries(value).map(([key, item]) => [key, toJson(item, typeAt(type, [key]))]);
    return entries.some(([, item]) => item === undefined) ? undefined : Object.fromEntries(entries);
  }
  // A Date or a URL.
  const text = (value as { toJSON?(): unknown } | undefined)?.toJSON?.();
  return typeof text === "string" ? text : undefined;
}
