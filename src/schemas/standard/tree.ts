// The fields of a JSON Schema, and the objects that hold them.

import type { FieldMeta } from "../../api/specs.js";
import type { ReadContext, ValueType } from "../../model/field.js";
import { MAX_DEPTH } from "../../model/file-error.js";
import { mergeOptions, unsupportedType } from "../../model/options.js";
import { type JsonSchema, normalize, optionsIn, recordValueOf } from "./json-schema.js";
import { typeOf } from "./types.js";

interface Part {
  readonly path: readonly string[];
  readonly json: JsonSchema;
  readonly meta: FieldMeta;
  /** Its key may be left out. */
  readonly optional: boolean;
  readonly nullable: boolean;
}

export interface FieldNode extends Part {
  readonly index: number;
  readonly type: ValueType;
  readonly counts: boolean;
  readonly parents: readonly ObjectNode[];
}

export interface ObjectNode extends Part {
  readonly children: Map<string, FieldNode | ObjectNode>;
}

export interface Tree {
  readonly root: ObjectNode;
  readonly fields: readonly FieldNode[];
}

/** `sorted`: the library has sorted the keys and the unions' members, so their order is not the author's. */
export function readTree(document: JsonSchema, context: ReadContext, { sorted }: { readonly sorted: boolean }): Tree {
  const { where, optionsOf } = context;
  // The author's order of the positionals is then left only in `meta`.
  const order = sorted ? context.metaKeys : [];
  const fields: FieldNode[] = [];
  const rank = (key: string): number => {
    const index = order.findIndex((each) => each === key || each.startsWith(`${key}.`));
    return index < 0 ? order.length : index;
  };

  function read(schema: JsonSchema, path: readonly string[], parents: readonly ObjectNode[]): FieldNode | ObjectNode {
    const { json, nullable } = normalize(schema, document);
    const parent = parents.at(-1);
    const optional = !!parent && !parent.json.required?.includes(path.at(-1) as string);
    const part: Part = { path, json, meta: optionsIn(json), optional, nullable };
    const options = parent && mergeOptions(part.meta, optionsOf(path.join(".")));
    const isObject = json.type === "object" && (Object.keys(json.properties ?? {}).length || !recordValueOf(json));
    if (isObject && (json.properties || !parent) && !options?.json) return readObject(part, parents);
    if (!parent) throw unsupportedType(where, path, "the schema must be an object with keys of its own");

    const refuse = (what: string): Error => unsupportedType(where, path, `${what} cannot be read from text`);
    const type: ValueType = options?.json
      ? { kind: "json" }
      : typeOf(schema, { root: document, refuse, sorted, depth: 0 });
    const field = { ...part, type, index: fields.length, counts: !!options?.count, parents };
    fields.push(field);
    return field;
  }

  function readObject(part: Part, parents: readonly ObjectNode[]): ObjectNode {
    const { path, json } = part;
    // No config file holds a deeper key, so only references that go round get there.
    if (path.length > MAX_DEPTH) throw unsupportedType(where, path.slice(0, 1), "it contains itself");
    const node: ObjectNode = { ...part, children: new Map() };
    const rankOf = ([key]: [string, JsonSchema]): number => rank([...path, key].join("."));
    for (const [key, child] of Object.entries(json.properties ?? {}).sort((a, b) => rankOf(a) - rankOf(b))) {
      node.children.set(key, read(child, [...path, key], [...parents, node]));
    }
    return node;
  }

  return { root: read(document, [], []) as ObjectNode, fields };
}
