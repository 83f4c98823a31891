// Reads the `defaults` form: each value stands for its own type, unless the field's options name one.

import type { FieldMeta } from "../api/specs.js";
import type { OptionsOf, SchemaField, SchemaShape, ValueType } from "../model/field.js";
import { META_RULES } from "../model/meta-rules.js";
import { deepCopy, isPlain, type PlainObject, setOwn } from "../model/objects.js";
import { checkOptions, invalidDefinition, unsupportedType } from "../model/options.js";

type Maker = (inputs: readonly unknown[]) => unknown;

export function readDefaults(defaults: PlainObject, where: string, optionsOf: OptionsOf): SchemaShape {
  const leaves: SchemaField[] = [];

  function readObject(object: PlainObject, path: readonly string[], parents: readonly PlainObject[]): Maker {
    if (parents.includes(object)) throw unsupportedType(where, path, "the object contains itself");
    const makers = Object.keys(object).map((key): [string, Maker] => {
      const value = object[key];
      const inner = [...path, key];
      const options = optionsOf(path.length ? inner.join(".") : key);
      const isGroup = isPlain(value) && !options?.json && !options?.type;
      return [key, isGroup ? readObject(value, inner, [...parents, object]) : readField(value, inner, options)];
    });
    return (inputs) => {
      const made: PlainObject = {};
      for (const [key, make] of makers) setOwn(made, key, make(inputs));
      return made;
    };
  }

  function readField(value: unknown, path: readonly string[], options: FieldMeta | undefined): Maker {
    const type =
      options?.json || options?.type ? namedType(value, options, `${where}, field "${path.join(".")}"`) : typeOf(value);
    if (!type) {
      const kinds = "a boolean, number, bigint, string, null, a list of strings or of numbers, or an object of these";
      throw unsupportedType(where, path, `a default must be ${kinds}`);
    }
    const kept = deepCopy(value);
    const index = leaves.push({ path, type, fallback: () => kept }) - 1;
    return (inputs) => (inputs[index] === undefined ? deepCopy(kept) : deepCopy(inputs[index]));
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
  if (json && name) throw invalidDefinition(where, 'give one of "json" and "type"');
  if (!name) return { kind: "json" };
  const item: ValueType = name === "integer" ? { kind: "number", integer: true } : { kind: name };
  const kind = Array.isArray(value) ? "list" : isPlain(value) && "record";
  const items = kind ? Object.values(value as PlainObject) : value === null ? [] : [value];
  if (!items.every((each) => (name === "integer" ? Number.isInteger(each) : typeof each === name))) {
    throw invalidDefinition(where, `the default is not of the "type" ${name}`);
  }
  return kind ? { kind, item } : item;
}
