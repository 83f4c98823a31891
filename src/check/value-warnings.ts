// Finds values that are accepted, but that cannot be what was meant.

import type { WarningRecord } from "../diagnostics/records.js";
import type { ValueType } from "../model/field.js";
import { isPlain, valueAt } from "../model/objects.js";
import { escapesClosingQuote, hasEscapedQuote } from "../platform.js";
import type { ResolvedField } from "../resolve/field.js";
import type { ResolvedConfig } from "../resolve/resolve.js";
import { placeOf } from "../sources/given.js";
import { unicodePattern } from "../text/unicode.js";
import type { RawValue } from "../values/raw.js";
import { isInvalidResult } from "../values/scalars.js";

const letter = unicodePattern("\\p{L}");

export function valueWarnings(active: readonly ResolvedConfig[]): WarningRecord[] {
  const warnings: WarningRecord[] = [];
  const checksQuotes = escapesClosingQuote();
  for (const resolved of active) {
    for (const each of resolved.fields) {
      const { field, given } = each;
      if (checksQuotes && given?.source.kind === "argv" && !field.meta.path && given.raws.some(swallowedArguments))
        warnings.push({ kind: "escaped-quote", place: placeOf(field, given) });
      if (given && field.validate && becameInvalid(each, resolved))
        warnings.push({ kind: "invalid-result", place: placeOf(field, given) });
    }
  }
  return warnings;
}

function swallowedArguments(raw: RawValue): boolean {
  if (raw instanceof Map) return [...raw.values()].some(({ value }) => swallowedArguments(value));
  return Array.isArray(raw) ? raw.some(swallowedArguments) : typeof raw === "string" && hasEscapedQuote(raw);
}

/** `Number` and `new Date` take any text, and give NaN or an Invalid Date for most. */
function becameInvalid({ field, input }: ResolvedField, { config, value }: ResolvedConfig): boolean {
  if (isCaught(field.type) || (config.reshaped && !field.transformed)) return false;
  const output = valueAt(value, field.path);
  // Split into numbers, `5-` may be a range with an open end.
  if (typeof input === "string" && Array.isArray(output) && !letter().test(input)) return false;
  const asked = itemsOf(input).filter((item) => typeof item === "string" && /^\s*nan\s*$/i.test(item));
  return itemsOf(output).filter(isInvalidResult).length > asked.length;
}

function isCaught(type: ValueType): boolean {
  if (type.caught) return true;
  if (type.kind === "union") return type.members.some((member) => isCaught(member.type));
  return "item" in type ? isCaught(type.item) : type.kind === "tuple" && type.items.some(isCaught);
}

function itemsOf(value: unknown): unknown[] {
  if (Array.isArray(value) || value instanceof Set) return [...value];
  return isPlain(value) ? Object.values(value) : [value];
}
