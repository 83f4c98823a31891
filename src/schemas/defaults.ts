// Reads the `defaults` form: each value stands for its own type, unless the field's options name one.

import type { FieldMeta } from "../api/specs.js";
import {
  INVALID,
  type OptionsOf,
  type SchemaField,
  type SchemaProblem,
  type SchemaShape,
  type TrialResults,
  type ValueType,
} from "../model/field.js";
import { META_RULES } from "../model/meta-rules.js";
import { deepCopy, getOwn, isOverridden, isPlain, type PlainObject, setOwn } from "../model/objects.js";
import { checkOptions, invalidDefinition, mergeOptions, unsupportedType } from "../model/options.js";
import { pathOutOfRange } from "../values/range.js";
import { checkedType, parseDefault, parseGiven, placeholderOf } from "./field-checks.js";
import { type FieldSpec, isFieldSpec, readFieldSpec } from "./field-spec.js";

/** One build of a config's value. */
interface Building {
  readonly inputs: readonly unknown[];
  readonly overrides: PlainObject | undefined;
  readonly problems: SchemaProblem[];
  readonly trials: TrialResults | undefined;
}

type Maker = (building: Building) => unknown;

export function readDefaults(
  defaults: PlainObject,
  ownMeta: Readonly<Record<string, FieldMeta>> | undefined,
  where: string,
  optionsOf: OptionsOf,
): SchemaShape {
  const leaves: SchemaField[] = [];

  function readObject(object: PlainObject, path: readonly string[], parents: readonly PlainObject[]): Maker {
    if (parents.includes(object)) throw unsupportedType(where, path, "the object contains itself");
    const makers = Object.keys(object).map((key): [string, Maker] => {
      const value = object[key];
      const inner = [...path, key];
      if (isFieldSpec(value)) return [key, readSpec(value, inner)];
      const options = optionsOf(path.length ? inner.join(".") : key);
      const isGroup = isPlain(value) && !options?.json && !options?.type;
      return [key, isGroup ? readObject(value, inner, [...parents, object]) : readField(value, inner, options)];
    });
    return (building) => {
      const made: PlainObject = {};
      for (const [key, make] of makers) setOwn(made, key, make(building));
      return made;
    };
  }

  function fieldType(value: unknown, path: readonly string[], options: FieldMeta | undefined): ValueType {
    const type =
      options?.json || options?.type ? namedType(value, options, `${where}, field "${path.join(".")}"`) : typeOf(value);
    if (type) return type;
    const kinds = "a boolean, number, bigint, string, null, a list of strings or of numbers, or an object of these";
    throw unsupportedType(where, path, `a default must be ${kinds}`);
  }

  function readField(value: unknown, path: readonly string[], options: FieldMeta | undefined): Maker {
    const type = fieldType(value, path, options);
    const kept = deepCopy(value);
    const index = leaves.push({ path, type, fallback: () => kept }) - 1;
    return ({ inputs }) => deepCopy(inputs[index] === undefined ? kept : inputs[index]);
  }

  function readSpec(spec: FieldSpec, path: readonly string[]): Maker {
    const key = path.join(".");
    const place = `${where}, field "${key}"`;
    const { fallback, meta, checks } = readFieldSpec(spec, getOwn(ownMeta, key), place);
    const options = mergeOptions(meta, optionsOf(key)) ?? meta;
    const type = checkedType(fieldType(fallback, path, options), fallback, checks, options, place);
    const { parse } = checks;
    const field = leaves.length;
    const placeholder = parse && placeholderOf(parse, type, options);
    leaves.push({
      path,
      type,
      meta: placeholder ? { ...meta, placeholder } : meta,
      transformed: !!parse,
      defaultIsInput: !!parse,
      fallback: () => fallback,
    });

    const make: Maker = ({ inputs, overrides, problems }) => {
      const input = inputs[field];
      if (input === INVALID || isOverridden(overrides, path)) return undefined;
      if (input === undefined) {
        // Under --help a bad value gives way to the default. That of a required field may be only a blank.
        if (options.required && (parse || fallback === null)) return void problems.push({ field, missing: true });
        return parse ? parseDefault(parse, fallback, place) : deepCopy(fallback);
      }
      const outOfRange = pathOutOfRange(type, input);
      if (outOfRange) problems.push({ field, path: outOfRange });
      if (!parse) return deepCopy(input);
      const { value, problem } = parseGiven(parse, input, place);
      if (problem) problems.push({ field, ...problem });
      return value;
    };
    return parse ? keepingResult(make, field) : make;
  }

  const make = readObject(defaults, [], []);
  return {
    leaves,
    build(inputs, overrides, _unchecked, trials) {
      const problems: SchemaProblem[] = [];
      const value = make({ inputs, overrides, problems, trials });
      return problems.length ? { problems } : { value };
    },
  };
}

/** Under `--help` a config with a bad value is built again without it. A `parse` that has succeeded need not run then. */
function keepingResult(make: Maker, field: number): Maker {
  return (building) => {
    const { inputs, problems, trials } = building;
    if (trials?.has(make)) return trials.get(make);
    const { length } = problems;
    const value = make(building);
    if (problems.length === length && inputs[field] !== INVALID) trials?.set(make, value);
    return value;
  };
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
