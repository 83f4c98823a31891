// Raw values to the input type of a field.

import {
  type Field,
  INVALID,
  isRepeatable,
  isScalar,
  separatorOf,
  type TrialResults,
  type UnionMember,
  type ValueType,
} from "../model/field.js";
import { append, type PlainObject } from "../model/objects.js";
import { expectedOf } from "./expected.js";
import { toJsonValue } from "./json.js";
import { Mismatch } from "./mismatch.js";
import { NumberText, type RawValue, rawText } from "./raw.js";
import { splitItems, splitPairs } from "./split.js";
import { toScalar } from "./to-scalar.js";

export interface Conversion {
  /** Lets the schema choose between readings. Without it, none of the author's code runs. */
  readonly trials?: TrialResults;
  /** Applied to each piece of text, for a field that holds paths. */
  readonly toPath?: (text: string, type: ValueType) => string | Mismatch;
  /** The raw values are those of a config file. */
  readonly fromFile?: boolean;
  /** The raw values are those of a variable. */
  readonly fromVariable?: boolean;
  /** The text as it was given, if the raw values were parsed from it. */
  readonly text?: string;
}

type Separator = string | false;
type Typed<Kind> = Extract<ValueType, { kind: Kind }>;

/** Gives the value of all the occurrences together, or a `Mismatch`. */
export function convertAll(field: Field, raws: readonly RawValue[], how: Conversion = {}): unknown {
  const { type, meta } = field;
  const pairSeparator = type.kind === "record" && isScalar(type.item) && meta.separator;
  const parts = pairSeparator
    ? raws.map((raw) => (raw && typeof raw === "string" ? splitPairs(raw, pairSeparator) : raw))
    : raws;
  return convert(type, parts, separatorOf(field), how);
}

function convert(type: ValueType, raws: readonly RawValue[], separator: Separator, how: Conversion): unknown {
  const value = byKind(type, raws, separator, how.text === undefined ? how : { ...how, text: undefined });
  const fits = !(value instanceof Mismatch);
  if (type.prefersText && how.trials) {
    const text = how.text ?? textOf(type, raws, value, separator);
    if (text !== undefined && type.prefersText(fits ? value : undefined, text, how.trials)) return text;
  }
  if (fits || !type.caught) return value;
  if (!type.refuse || !how.trials) return INVALID;
  const text = textOf(type, raws, value, separator) ?? rawText(value.raw);
  type.refuse(text, how.trials);
  return text;
}

function byKind(type: ValueType, raws: readonly RawValue[], separator: Separator, how: Conversion): unknown {
  const last = raws[raws.length - 1] as RawValue;
  switch (type.kind) {
    case "list":
      return toList(type, raws, separator, how);
    case "record":
      return toRecord(type, raws, separator, how);
    case "tuple":
      return toTuple(type, last, separator, how);
    case "union":
      return toUnion(type, last, how);
    case "json":
      return toJsonValue(type, last, { parsed: !!how.fromFile });
    case "count":
      return toCount(type, how.fromVariable ? [withoutSpaces(type, last)] : raws);
    default: {
      const value = toScalar(type, how.fromVariable ? withoutSpaces(type, last) : last);
      return how.toPath && type.kind === "string" && typeof value === "string" ? how.toPath(value, type) : value;
    }
  }
}

/** `set PORT=81 && app` in cmd, and many a deployment's form, leave a space in a variable. Only text can mean it. */
function withoutSpaces(type: ValueType, raw: RawValue): RawValue {
  if (typeof raw !== "string" || type.kind === "string" || (type.kind === "enum" && type.choices.has(raw))) return raw;
  return raw.trim() || raw;
}

/** The occurrences as one text, if they can be written as one. */
function textOf(type: ValueType, raws: readonly RawValue[], value: unknown, separator: Separator): string | undefined {
  if (type.kind === "boolean") return typeof value === "boolean" ? String(value) : undefined;
  const parts = (isRepeatable(type) ? raws : raws.slice(-1)).flat();
  if (!parts.every((part) => typeof part === "string" || part instanceof NumberText)) return undefined;
  return parts.map(rawText).join(separator || ",");
}

function split(raw: RawValue, separator: Separator): RawValue[] {
  if (Array.isArray(raw)) return raw;
  if (raw === "") return [];
  return typeof raw === "string" && separator ? splitItems(raw, separator).map((item) => item.trim()) : [raw];
}

function toList(type: Typed<"list">, raws: readonly RawValue[], separator: Separator, how: Conversion): unknown {
  const items: unknown[] = [];
  for (const raw of raws) {
    // In a list of tuples the separator belongs to the tuple.
    for (const part of split(raw, type.item.kind === "tuple" ? false : separator)) {
      const item = convert(type.item, [part], separator, how);
      if (item instanceof Mismatch) return item;
      items.push(item);
    }
  }
  return type.set ? new Set(items) : items;
}

function toTuple(type: Typed<"tuple">, raw: RawValue, separator: Separator, how: Conversion): unknown {
  let parts = split(raw, separator);
  // `{{,}}` is a pair of delimiters, and not one item in brackets.
  if (parts.length < type.least && raw && typeof raw === "string" && separator)
    parts = raw.split(separator).map((item) => item.trim());
  if (parts.length < type.least || (!type.rest && parts.length > type.items.length)) {
    return new Mismatch(raw, type, `${expectedOf(type)} separated by "${separator || ","}"`);
  }
  const items = parts.map((part, i) => convert(type.items[i] ?? (type.rest as ValueType), [part], false, how));
  return items.find((item) => item instanceof Mismatch) ?? items;
}

function toRecord(type: Typed<"record">, raws: readonly RawValue[], separator: Separator, how: Conversion): unknown {
  const pairs: [string, RawValue][] = [];
  for (const raw of raws.flatMap((each) => split(each, false))) {
    if (raw instanceof Map) for (const [key, { value }] of raw) pairs.push([key, value]);
    else if (typeof raw !== "string" || raw.indexOf("=") < 1) return new Mismatch(raw, type);
    else pairs.push([raw.slice(0, raw.indexOf("=")), raw.slice(raw.indexOf("=") + 1)]);
  }
  const byKey = new Map<string, RawValue[]>();
  for (const [key, raw] of pairs) {
    if (key === "__proto__") return new Mismatch(key, type, "a key other than __proto__");
    if (raw !== null) append(byKey, key, raw);
  }
  const record: PlainObject = {};
  for (const [key, given] of byKey) {
    const value = convert(type.item, given, separator, how);
    if (value instanceof Mismatch) return Object.assign(value, { key });
    record[key] = value;
  }
  return record;
}

function toUnion(type: Typed<"union">, raw: RawValue, how: Conversion): unknown {
  let rejected: unknown;
  for (const member of raw instanceof NumberText ? membersForNumber(type) : type.members) {
    const value = convert(member.type, [raw], false, how);
    if (value instanceof Mismatch) continue;
    if (!how.trials || member.accepts(value, how.trials)) return value;
    rejected ??= value;
  }
  // The schema words the rejection, since the author may have a message for it.
  return rejected ?? new Mismatch(raw, type);
}

/** A number in a file is a number if the union has one. It is a boolean only otherwise, and text last of all. */
function membersForNumber(union: Typed<"union">): UnionMember[] {
  const takesNumber = (type: ValueType): boolean =>
    type.kind === "union"
      ? type.members.some((member) => takesNumber(member.type))
      : type.kind === "number" || type.kind === "bigint";
  const rank = ({ type }: UnionMember): number => ["boolean", "string"].indexOf(type.kind);
  return union.members
    .filter(({ type }) => type.kind !== "boolean" || !takesNumber(union))
    .sort((a, b) => rank(a) - rank(b));
}

function toCount(type: ValueType, raws: readonly RawValue[]): unknown {
  let count = 0;
  for (const raw of raws) {
    const next = typeof raw === "boolean" ? count + Number(raw) : toScalar(type, raw);
    if (typeof next !== "number" || next < 0) return new Mismatch(raw, type, "a whole number, 0 or more");
    count = next;
  }
  return count;
}
