// Reads the `schema` form: a zod object gives the fields, and the function that builds their values.

import {
  INVALID,
  isScalar,
  type ReadContext,
  type SchemaField,
  type SchemaShape,
  type ValueType,
} from "../../model/field.js";
import { deepCopy, isPlain, setOwn, valueAt } from "../../model/objects.js";
import { mergeOptions, unsupportedType } from "../../model/options.js";
import { runContext, type Zod } from "./internals.js";
import { holdsSecret } from "./metadata.js";
import { runSchema } from "./run.js";
import { typeOf } from "./types.js";
import { mayBeAbsent, type Node, unwrap } from "./wrappers.js";

export function readZod(schema: unknown, { where, optionsOf }: ReadContext): SchemaShape {
  const leaves: SchemaField[] = [];
  const nodes: Node[] = [];
  let reshaped = false;

  function read(child: Zod, path: readonly string[], parents: readonly Node[]): Node {
    const node = unwrap(child, path, where) as Node;
    node.first = leaves.length;
    const { def } = node.core._zod;
    const options = parents.length ? mergeOptions(node.meta, optionsOf(path.join("."))) : undefined;
    if (def.type === "object" && !options?.json) {
      if (parents.some((parent) => parent.core === node.core)) throw unsupportedType(where, path, "it contains itself");
      if (Object.hasOwn(def.shape, "__proto__"))
        throw unsupportedType(where, [...path, "__proto__"], "zod drops this key");
      reshaped ||= node.transformed === true;
      const chain = [...parents, node];
      node.children = new Map(Object.entries(def.shape).map(([key, each]) => [key, read(each, [...path, key], chain)]));
    } else {
      if (!parents.length) throw unsupportedType(where, path, `the schema must be an object, not ${def.type}`);
      node.type = options?.json ? { kind: "json" } : typeOf(node);
      node.counts = options?.count;
      nodes.push(node);
      leaves.push(schemaFieldOf(node, node.type, parents));
    }
    node.end = leaves.length;
    return node;
  }

  const root = read(schema as Zod, [], []);
  return {
    leaves,
    reshaped,
    description: root.meta?.help,
    build(inputs, overrides, unchecked, trials) {
      const built = runSchema(root, inputs, overrides, unchecked, trials);
      if (!reshaped)
        for (const node of nodes) if (inputs[node.first] === undefined) copyDefaultInPlace(built.value, node);
      return built;
    },
  };
}

function schemaFieldOf(node: Node, type: ValueType, parents: readonly Node[]): SchemaField {
  const excused = (each: Node): boolean => mayBeAbsent(each) || !!each.nullable;
  const secret = holdsSecret(node.schema) || parents.some(({ meta }) => meta?.secret === true);
  return {
    path: node.path,
    type,
    meta: secret ? { ...node.meta, secret } : node.meta,
    transformed: node.transformed,
    required: type.kind !== "boolean" && !excused(node) && !parents.slice(1).some(excused),
    validate: (input) => outputOf(node.schema, input),
    fallback() {
      for (const { fallback, defaultIsTransformed, path } of parents) {
        const value =
          fallback && !defaultIsTransformed ? valueAt(fallback.defaultValue, node.path.slice(path.length)) : undefined;
        if (value !== undefined) return value;
      }
      return node.fallback?.defaultValue;
    },
  };
}

function outputOf(schema: Zod, input: unknown): unknown {
  try {
    const result = schema.safeParse(input, runContext());
    return result.success ? result.data : INVALID;
  } catch {
    return INVALID;
  }
}

/** zod hands out a default's nested containers, and a catch value, without copying them. */
function copyDefaultInPlace(value: unknown, node: Node): void {
  if (node.transformed || !node.type || (isScalar(node.type) && node.type.kind !== "date" && node.type.kind !== "json"))
    return;
  const parent = valueAt(value, node.path.slice(0, -1));
  const held = valueAt(value, node.path);
  if (isPlain(parent) && !Object.isFrozen(parent) && !Object.isFrozen(held))
    setOwn(parent, node.path.at(-1) as string, deepCopy(held));
}
