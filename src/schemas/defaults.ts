// Reads the `defaults` form: each value stands for its own type, unless the field's options name one.

import type { FieldMeta } from "../api/specs.js";
import type { Leaf, OptionsOf, Reading, ValueType } from "../model/field.js";
import { META_RULES } from "../model/meta-rules.js";
import { copy, isPlain, type Plain, put } from "../model/objects.js";
import { checkOptions, invalid, unsupported } from "../model/options.js";

type Maker = (inputs: readonly unknown[]) => unknown;

export function readDefaults(defaults: Plain, where: string, optionsOf: OptionsOf): Reading {
  const leaves: Leaf[] = [];

  function readObject(object: Plain, path: readonly string[], parents: readonly Plain[]): Maker {
    if (parents.includes(object)) throw unsupported(where, path, "the object contains itself");
    const makers = Object.keys(object).map((key): [string, Maker] => {
      const value = object[key];
      const inner = [...path, key];
      const options = optionsOf(path.length ? inner.join(".") : key);
      const isGroup = isPlain(value) && !options?.json && !options?.type;
      return [key, isGroup ? readObject(value, inner, [...parents, object]) : readLeaf(value, inner, options)];
    });
    return (inputs) => {
      const made: Plain = {};
      for (const [key, make] of makers) put(made, key, make(inputs));
      return made;
    };
  }

  function readLeaf(value: unknown, path: readonly string[], options: FieldMeta | undefined): Maker {
    const type =
      options?.json || options?.type ? namedType(value, options, `${where}, field "${path.join(".")}"`) : typeOf(value);
    if (!type) {
      const kinds = "a boolean, number, bigint, string, null, a list of strings or of numbers, or an object of these";
      throw unsupported(where, path, `a default must be ${kinds}`);
    }
    const kept = copy(value);
    const index = leaves.push({ path, type, fallback: () => kept }) - 1;
    return (inputs) => (inputs[index] === undefined ? copy(kept) : copy(inputs[index]));
  }

  const make = readObject(defaults, [], []);
  return { leaves, build: (inputs) => ({ value: make(inputs) }) };
}

function typeOf(value: unknown): ValueType | undefined {
  const kind = value === null ? "string" : typeof value;
  if (kind === "string" || kind === "boolean" || kind === "number" || kind === "bigint") return { kind };
  if (!Array.isArray(value)) return undefined;
  const item = typeof value[0] === "number" ? "number" : "string";
  return value.every((each) => typeof each === item) ? { kind: "list", item: { kind: item } } : undefined;
}

function namedType(value: unknown, { json, type: name }: FieldMeta, where: string): ValueType {
  checkOptions({ json, type: name }, META_RULES, where);
  if (json && name) throw invalid(where, 'give one of "json" and "type"');
  if (!name) return { kind: "json" };
  const item: ValueType = name === "integer" ? { kind: "number", integer: true } : { kind: name };
  const kind = Array.isArray(value) ? "list" : isPlain(value) && "record";
  const items = kind ? Object.values(value as Plain) : value === null ? [] : [value];
  if (!items.every((each) => (name === "integer" ? Number.isInteger(each) : typeof each === name))) {
    throw invalid(where, `the default is not of the "type" ${name}`);
  }
  return kind ? { kind, item } : item;
}
