// Raw values to the input type of a field.

import { type Field, INVALID, separatorOf, type ValueType } from "../model/field.js";
import { own, type Plain } from "../model/objects.js";
import { expectedOf } from "./expected.js";
import { Numeral, type Raw } from "./raw.js";
import { readBigint, readBoolean, readDate, readNumber } from "./scalars.js";

/** The part of the input that does not fit its type. */
export class Mismatch {
  constructor(
    readonly raw: Raw,
    readonly type: ValueType,
    readonly expected: string = expectedOf(type),
  ) {}
}

type Separator = string | false;
type Typed<Kind> = Extract<ValueType, { kind: Kind }>;

/** Gives the value of all the occurrences together, or a `Mismatch`. */
export function convertAll(field: Field, raws: readonly Raw[]): unknown {
  return convert(field.type, raws, separatorOf(field));
}

function convert(type: ValueType, raws: readonly Raw[], separator: Separator): unknown {
  const last = raws[raws.length - 1] as Raw;
  let value: unknown;
  if (type.kind === "list") value = toList(type, raws, separator);
  else if (type.kind === "record") value = toRecord(type, raws, separator);
  else if (type.kind === "tuple") value = toTuple(type, last, separator);
  else if (type.kind === "union") value = toUnion(type, last);
  else if (type.kind === "count") value = toCount(type, raws);
  else value = toScalar(type, last);
  return type.caught && value instanceof Mismatch ? INVALID : value;
}

function split(raw: Raw, separator: Separator): Raw[] {
  if (Array.isArray(raw)) return raw;
  if (raw === "") return [];
  return typeof raw === "string" && separator ? raw.split(separator).map((item) => item.trim()) : [raw];
}

function toList(type: Typed<"list">, raws: readonly Raw[], separator: Separator): unknown {
  const items: unknown[] = [];
  for (const raw of raws) {
    // In a list of tuples the separator belongs to the tuple.
    for (const part of split(raw, type.item.kind === "tuple" ? false : separator)) {
      const item = convert(type.item, [part], separator);
      if (item instanceof Mismatch) return item;
      items.push(item);
    }
  }
  return type.set ? new Set(items) : items;
}

function toTuple(type: Typed<"tuple">, raw: Raw, separator: Separator): unknown {
  const parts = split(raw, separator);
  if (parts.length < type.least || (!type.rest && parts.length > type.items.length)) {
    return new Mismatch(raw, type, `${expectedOf(type)} separated by "${separator || ","}"`);
  }
  const items = parts.map((part, i) => convert(type.items[i] ?? (type.rest as ValueType), [part], false));
  return items.find((item) => item instanceof Mismatch) ?? items;
}

function toRecord(type: Typed<"record">, raws: readonly Raw[], separator: Separator): unknown {
  const pairs: [string, Raw][] = [];
  for (const raw of raws.flatMap((each) => split(each, false))) {
    if (raw instanceof Map) for (const [key, { value }] of raw) pairs.push([key, value]);
    else if (typeof raw !== "string" || raw.indexOf("=") < 1) return new Mismatch(raw, type);
    else pairs.push([raw.slice(0, raw.indexOf("=")), raw.slice(raw.indexOf("=") + 1)]);
  }
  const byKey: Record<string, Raw[]> = {};
  for (const [key, raw] of pairs) {
    if (key === "__proto__") return new Mismatch(key, type, "a key other than __proto__");
    if (raw === null) continue;
    if (own(byKey, key)) byKey[key]?.push(raw);
    else byKey[key] = [raw];
  }
  const record: Plain = {};
  for (const [key, given] of Object.entries(byKey)) {
    record[key] = convert(type.item, given, separator);
    if (record[key] instanceof Mismatch) return record[key];
  }
  return record;
}

function toUnion(type: Typed<"union">, raw: Raw): unknown {
  // A file's number has said what it is, so a string member gets it last.
  const rank = (member: { type: ValueType }): number =>
    raw instanceof Numeral && member.type.kind === "string" ? 1 : 0;
  let rejected: unknown;
  for (const member of type.members.toSorted((a, b) => rank(a) - rank(b))) {
    const value = convert(member.type, [raw], false);
    if (value instanceof Mismatch) continue;
    if (member.accepts(value)) return value;
    rejected ??= value;
  }
  // The schema words the rejection, since the author may have a message for it.
  return rejected ?? new Mismatch(raw, type);
}

function toCount(type: ValueType, raws: readonly Raw[]): unknown {
  let count = 0;
  for (const raw of raws) {
    const next = typeof raw === "boolean" ? count + Number(raw) : toScalar(type, raw);
    if (typeof next !== "number" || next < 0) return new Mismatch(raw, type, "a whole number, 0 or more");
    count = next;
  }
  return count;
}

function toScalar(type: ValueType, raw: Raw): unknown {
  const text = typeof raw === "string" ? raw : raw instanceof Numeral ? raw.text : undefined;
  const parsed = raw instanceof Numeral && raw.parsed;
  let value: unknown;
  switch (type.kind) {
    case "boolean": {
      const on = typeof raw === "boolean" ? raw : readBoolean(text ?? "");
      // A stringbool may know words of its own.
      value = !type.words ? on : on === undefined ? text : type.words[Number(on)];
      break;
    }
    case "number":
    case "count":
      value = parsed && !type.integer ? finite(Number(text)) : readNumber(text ?? "", type.integer);
      if (Number.isNaN(value)) return new Mismatch(raw, type, "a number that a double can hold without rounding");
      break;
    case "bigint":
      if (parsed && !Number.isSafeInteger(Number(text))) return new Mismatch(raw, type, "a whole number in quotes");
      value = readBigint(text ?? "");
      break;
    case "date":
      value = raw instanceof Date ? readDate(raw.toJSON() ?? "") : readDate(text ?? "");
      break;
    case "enum":
      value = type.choices.get(typeof raw === "boolean" ? String(raw) : (text as string));
      break;
    default:
      // YAML has made 7 of 007 by now, and the text is gone.
      if (parsed || text === undefined) return new Mismatch(raw, type, "text in quotes");
      value = text;
  }
  return value ?? new Mismatch(raw, type);
}

function finite(value: number): number | undefined {
  return Number.isFinite(value) ? value : undefined;
}
