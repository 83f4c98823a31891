// The type of value that a schema takes.

import {
  type Container,
  canHold,
  isScalar,
  type NumberType,
  type TrialResults,
  type ValueType,
} from "../../model/field.js";
import { getOwn, NONE } from "../../model/objects.js";
import { unsupportedType } from "../../model/options.js";
import type { Def, Payload, Zod } from "./internals.js";
import { authoredMessage, unionExpectation } from "./messages.js";
import { preprocessedType } from "./preprocess.js";
import { refuseText, tryMember } from "./trials.js";
import { mayBeAbsent, type Unwrapped, unwrap } from "./wrappers.js";

export function typeOf(unwrapped: Unwrapped): ValueType {
  const { schema, core, preprocess, caught, catchesPreprocess } = unwrapped;
  // A `.catch` does not catch a throw, so text that did not convert must not reach a preprocess inside it.
  const refuser = (catchesPreprocess && preprocess) || core;
  const type = preprocess ? preprocessedType(coreType(unwrapped), { preprocess, core }) : coreType(unwrapped);
  return {
    ...type,
    ...(caught && { caught, refuse: (text, trials) => refuseText(refuser, text, trials) }),
    explain: (input) => authoredMessage(schema, input),
  };
}

type Traits = Pick<Unwrapped, "nullable" | "optional" | "transformed">;

/** What the wrappers say, together with what a literal's values or a union's members add to that. */
export function traitsOf({ core, path, where, nullable, optional, transformed }: Unwrapped): Traits {
  const { type, values, options } = core._zod.def;
  const members = type === "union" ? options.map((option) => traitsOf(unwrap(option, path, where))) : NONE;
  const holds = (value: null | undefined): boolean =>
    type === String(value) || (type === "literal" && values.includes(value));
  return {
    nullable: nullable || holds(null) || members.some((member) => member.nullable),
    optional: optional || holds(undefined) || members.some((member) => member.optional),
    transformed: transformed || members.some((member) => member.transformed),
  };
}

function coreType(unwrapped: Unwrapped): ValueType {
  const { def } = unwrapped.core._zod;
  const refuse = (what: string): Error =>
    unsupportedType(unwrapped.where, unwrapped.path, `${what} cannot be read from text`);
  const inner = (container: Container, schema: Zod): ValueType => {
    const type = typeOf(unwrap(schema, unwrapped.path, unwrapped.where));
    if (!canHold(container, type)) throw refuse(`a ${type.kind} inside this ${def.type}`);
    return type;
  };
  switch (def.type) {
    case "string":
    case "template_literal":
    case "transform":
      return { kind: "string" };
    case "boolean":
    case "date":
      return { kind: def.type };
    case "pipe":
      return stringboolType(def);
    case "number":
    case "bigint":
      return numberType(def.type, def);
    case "enum": {
      // A native numeric enum also maps each number back to its name.
      const members = Object.entries(def.entries).filter(
        ([key, value]) => getOwn(def.entries, `${value}`) !== Number(key),
      );
      return { kind: "enum", choices: new Map(members.map(([key, v]) => [typeof v === "number" ? key : v, v])) };
    }
    case "literal": {
      const values = def.values.filter((value) => value !== null && value !== undefined);
      if (values.every((value) => typeof value === "boolean") && values.length) return { kind: "boolean" };
      return { kind: "enum", choices: new Map(values.map((value) => [String(value), value])) };
    }
    case "union":
      return unionType(unwrapped, refuse);
    case "array":
    case "set": {
      const item = inner("list", def.element ?? def.valueType);
      return { kind: "list", item, set: def.type === "set" };
    }
    case "tuple": {
      const least = def.items.findLastIndex((item) => !mayBeAbsent(unwrap(item, unwrapped.path, unwrapped.where))) + 1;
      const rest = def.rest ? inner("tuple", def.rest) : undefined;
      return { kind: "tuple", items: def.items.map((item) => inner("tuple", item)), least, rest };
    }
    case "record":
      return { kind: "record", item: inner("record", def.valueType) };
    default:
      throw refuse(`z.${def.type}()${unwrapped.path.length && def.type === "object" ? " in this place" : ""}`);
  }
}

function stringboolType(def: Def): ValueType {
  // Its issue for a word that it does not know lists those that it does.
  const probe: Payload = { value: "\0", issues: [] };
  def.transform?.(probe.value, probe);
  const all = (probe.issues[0]?.values ?? []) as string[];
  const wordsFor = (on: boolean): string[] => all.filter((word) => def.transform?.(word, probe) === on);
  const words = [def.reverseTransform?.(false) ?? "", def.reverseTransform?.(true) ?? ""] as const;
  return { kind: "boolean", words, known: [wordsFor(false), wordsFor(true)] };
}

function unionType(unwrapped: Unwrapped, refuse: (what: string) => Error): ValueType {
  const members = unwrapped.core._zod.def.options.flatMap((option) => {
    const member = unwrap(option, unwrapped.path, unwrapped.where);
    const { type: name } = member.core._zod.def;
    const type = name === "null" || name === "undefined" ? undefined : typeOf(member);
    const accepts = (value: unknown, trials: TrialResults = new Map()): boolean => tryMember(option, value, trials);
    return type ? [{ type, accepts, option }] : [];
  });
  if (members.length === 1 && members[0]) return members[0].type;
  if (!members.every(({ type }) => isScalar(type))) throw refuse("a union with a list, tuple or record");
  if (members.every(({ type }) => type.kind === "boolean" && !type.words)) return { kind: "boolean" };
  if (!members.every(({ type }) => type.kind === "enum")) {
    return { kind: "union", members, wants: (input) => unionExpectation(members, input) };
  }
  const choices = new Map<string, unknown>();
  for (const { type } of members) {
    if (type.kind === "enum")
      for (const [text, value] of type.choices) if (!choices.has(text)) choices.set(text, value);
  }
  return { kind: "enum", choices };
}

function numberType(kind: "number" | "bigint", def: Def): NumberType {
  const type: NumberType = { kind, integer: kind === "bigint" };
  const atLeast = (min: number | bigint, exclusiveMin: boolean): void => {
    if (type.min === undefined || min > type.min || (min === type.min && exclusiveMin))
      Object.assign(type, { min, exclusiveMin });
  };
  const atMost = (max: number | bigint, exclusiveMax: boolean): void => {
    if (type.max === undefined || max < type.max || (max === type.max && exclusiveMax))
      Object.assign(type, { max, exclusiveMax });
  };
  for (const { check, format, value, inclusive } of [def, ...(def.checks ?? []).map((each) => each._zod.def)]) {
    if (check === "greater_than") atLeast(value, !inclusive);
    else if (check === "less_than") atMost(value, !inclusive);
    else if (format?.includes("int")) {
      type.integer = true;
      if (format === "safeint") continue;
      const size = 2n ** BigInt(format.slice(-2));
      const min = format[0] === "u" ? 0n : -size / 2n;
      const cast = kind === "number" ? Number : BigInt;
      atLeast(cast(min), false);
      atMost(cast(min + size - 1n), false);
    }
  }
  return type;
}
