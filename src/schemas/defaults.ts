// Reads the `defaults` form: each value stands for its own type.

import type { Leaf, Reading, ValueType } from "../model/field.js";
import { copy, isPlain, type Plain, put } from "../model/objects.js";
import { unsupported } from "../model/options.js";

type Maker = (inputs: readonly unknown[]) => unknown;

export function readDefaults(defaults: Plain, where: string): Reading {
  const leaves: Leaf[] = [];

  function readObject(object: Plain, path: readonly string[], parents: readonly Plain[]): Maker {
    if (parents.includes(object)) throw unsupported(where, path, "the object contains itself");
    const makers = Object.entries(object).map(([key, value]): [string, Maker] => [
      key,
      isPlain(value) ? readObject(value, [...path, key], [...parents, object]) : readLeaf(value, [...path, key]),
    ]);
    return (inputs) => {
      const made: Plain = {};
      for (const [key, make] of makers) put(made, key, make(inputs));
      return made;
    };
  }

  function readLeaf(value: unknown, path: readonly string[]): Maker {
    const type = typeOf(value);
    if (!type) {
      const kinds = "a boolean, number, bigint, string, null, a list of strings or of numbers, or an object of these";
      throw unsupported(where, path, `a default must be ${kinds}`);
    }
    const kept = copy(value);
    const index = leaves.push({ path, type, fallback: () => kept }) - 1;
    return (inputs) => copy(inputs[index] ?? kept);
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
