// A flag's type, as plain data.

import type { TypeDescription } from "../api/description.js";
import type { Declaration, Field, NumberType, ValueType } from "../model/field.js";
import { append } from "../model/objects.js";

/** What a flag accepts: any member of a union may be the one that counts, and every config must agree. */
export function describeFlagType(fields: readonly Field[], choices: readonly string[] | undefined): TypeDescription {
  const byConfig = new Map<Declaration, ValueType[]>();
  for (const { config, type } of fields) append(byConfig, config, type);
  return describeType(
    Array.from(byConfig.values(), (types) => types.reduce(widen)),
    choices,
  );
}

/** The type that takes what either takes. Both are of one kind, or they could not be one flag. */
function widen(a: ValueType, b: ValueType): ValueType {
  const caught = a.caught || b.caught;
  if ("item" in a && "item" in b) return { ...a, caught, item: widen(a.item, b.item) };
  if (a.kind === "enum" && b.kind === "enum") return { ...a, caught, choices: new Map([...a.choices, ...b.choices]) };
  if (a.kind === "union" && b.kind === "union") return { ...a, caught, members: [...a.members, ...b.members] };
  if (a.kind === "tuple" && b.kind === "tuple") {
    const items = a.items.map((item, at) => widen(item, b.items[at] ?? item));
    return { ...a, caught, items, least: Math.min(a.least, b.least), rest: a.rest && b.rest && widen(a.rest, b.rest) };
  }
  if (!isNumber(a) || !isNumber(b)) return { ...a, caught };
  const { min, exclusiveMin } = hasTighterMin(a, b) ? b : a;
  const { max, exclusiveMax } = hasTighterMax(a, b) ? b : a;
  return { kind: a.kind, caught, integer: a.integer && b.integer, min, max, exclusiveMin, exclusiveMax };
}

function isNumber(type: ValueType): type is ValueType & NumberType {
  return type.kind === "number" || type.kind === "bigint" || type.kind === "count";
}

/** Of two equal bounds, the exclusive one is tighter. */
function hasTighterMin(a: NumberType, b: NumberType): boolean {
  return (a.min ?? -Infinity) > (b.min ?? -Infinity) || (a.min === b.min && !!a.exclusiveMin);
}

function hasTighterMax(a: NumberType, b: NumberType): boolean {
  return (a.max ?? Infinity) < (b.max ?? Infinity) || (a.max === b.max && !!a.exclusiveMax);
}

/** What all the types accept. They are of one kind, or they could not share a flag. */
function describeType(types: readonly ValueType[], choices?: readonly string[]): TypeDescription {
  const open = types.every((type) => type.caught || (type.prefersText && type.kind !== "boolean"));
  return { ...describeKind(types, choices), ...(open && { open }) };
}

function describeKind(types: readonly ValueType[], choices?: readonly string[]): TypeDescription {
  const type = types[0] as ValueType;
  const one = (inner: ValueType): TypeDescription => describeType([inner]);
  switch (type.kind) {
    case "number":
    case "bigint":
    case "count": {
      const all = types as (typeof type)[];
      const low = all.reduce((a, b) => (hasTighterMin(b, a) ? b : a));
      const high = all.reduce((a, b) => (hasTighterMax(b, a) ? b : a));
      const bound = (value?: number | bigint): number | string | undefined =>
        typeof value === "bigint" ? String(value) : Number.isFinite(value) ? value : undefined;
      return {
        kind: type.kind,
        integer: type.kind !== "number" || all.some((each) => each.integer),
        min: bound(low.min),
        max: bound(high.max),
        exclusiveMin: low.exclusiveMin || undefined,
        exclusiveMax: high.exclusiveMax || undefined,
      };
    }
    case "boolean":
      return { kind: "boolean", words: type.known?.flat() };
    case "enum":
      return { kind: "enum", choices: choices ?? [...type.choices.keys()] };
    case "union":
      return { kind: "union", members: type.members.map((member) => one(member.type)) };
    case "list":
    case "record":
      return {
        kind: type.kind,
        item: describeType(
          (types as (typeof type)[]).map((each) => each.item),
          choices,
        ),
      };
    case "tuple":
      return { kind: "tuple", items: type.items.map(one), least: type.least, rest: type.rest && one(type.rest) };
    default:
      return { kind: type.kind };
  }
}
