// Discriminated unions. Before each parse, a union is replaced by its chosen member, which is an object like any other.

import type { ValueType } from "../../model/field.js";
import { type PlainObject, valueAt } from "../../model/objects.js";
import { unsupportedType } from "../../model/options.js";
import type { Zod } from "./internals.js";
import { traitsOf, typeOf } from "./types.js";
import { type Node, type Unwrapped, unwrap } from "./wrappers.js";

/** One object among a union's options, or among those of an inner union on the same key. */
export interface Option {
  readonly object: Unwrapped;
  readonly route: readonly Zod[];
  readonly discriminator: Unwrapped;
  /** The discriminator's values, by the text that a user gives for each. */
  readonly choices: ReadonlyMap<string, unknown>;
}

export function optionsOfUnion(union: Unwrapped, key: string, route: readonly Zod[] = []): Option[] {
  const { path, where } = union;
  return union.core._zod.def.options.flatMap((schema) => {
    const object = unwrap(schema, path, where);
    object.transformed ||= union.transformed && route.length > 0;
    if (union.meta?.secret) object.meta = { ...object.meta, secret: true };
    const { def } = object.core._zod;
    if (def.discriminator === key) return optionsOfUnion(object, key, [...route, schema]);
    if (def.type !== "object" || !def.shape[key])
      throw unsupportedType(where, path, `each member must be an object with "${key}", or a union on that key`);
    const unwrapped = unwrap(def.shape[key], [...path, key], where);
    const discriminator = { ...unwrapped, ...traitsOf(unwrapped) };
    return { object, route: [...route, schema], discriminator, choices: choicesOfDiscriminator(discriminator) };
  });
}

function choicesOfDiscriminator(discriminator: Unwrapped): ReadonlyMap<string, unknown> {
  const type = typeOf(discriminator);
  if (type.kind === "enum" && type.choices.size) return type.choices;
  const { values = [false, true] } = discriminator.core._zod.def;
  if (type.kind === "boolean" && !type.words) return new Map(values.map((value) => [String(value), value]));
  throw unsupportedType(
    discriminator.where,
    discriminator.path,
    "a discriminator must be a literal, an enum or a boolean",
  );
}

export function discriminatorType(options: readonly Option[]): ValueType {
  const choices = new Map(options.flatMap((option) => [...option.choices]));
  return [...choices.values()].every((value) => typeof value === "boolean")
    ? { kind: "boolean" }
    : { kind: "enum", choices };
}

/** The tree with each union replaced by its chosen member. A union that nothing chooses for stays as it is. */
export function chooseMembers(node: Node, inputs: readonly unknown[], overrides: PlainObject | undefined): Node {
  const { union, children } = node;
  if (children) {
    const chosen = [...children].map(([key, child]): [string, Node] => [key, chooseMembers(child, inputs, overrides)]);
    return { ...node, children: new Map(chosen) };
  }
  if (!union) return node;
  const key = node.core._zod.def.discriminator as string;
  const choice = valueAt(overrides, [...node.path, key]) ?? inputs[node.first] ?? union.defaultChoice();
  const found = union.members.find(({ member }) => member?.values.includes(choice));
  if (!found) return node;
  const { core, member, children: fields } = chooseMembers(found, inputs, overrides);
  return {
    ...node,
    union: undefined,
    core,
    member,
    choice,
    children: fields,
    transformed: node.transformed || found.transformed,
  };
}
