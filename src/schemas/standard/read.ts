// Reads a Standard Schema: its JSON Schema gives the fields, and the schema itself builds their values.

import type { Leaf, ReadContext, Reading } from "../../model/field.js";
import { unsupported } from "../../model/options.js";
import { inheritedBy, unstatedOf } from "./input.js";
import { type Json, jsonSchemaOf } from "./json-schema.js";
import type { StandardSchema } from "./protocol.js";
import { builderOf } from "./run.js";
import { type FieldNode, readTree } from "./tree.js";

export function readStandard(schema: StandardSchema, context: ReadContext): Reading {
  const document = describedInput(schema, context.where);
  const tree = readTree(document, context, { sorted: schema["~standard"].vendor === "arktype" });
  return {
    leaves: tree.fields.map(leafOf),
    build: builderOf(schema, tree, context.where),
    description: tree.root.meta.help,
  };
}

function describedInput(schema: StandardSchema, where: string): Json {
  const standard = schema?.["~standard"];
  if (!standard) throw unsupported(where, [], "fromStandard takes a Standard Schema");
  if (!standard.jsonSchema)
    throw unsupported(where, [], "the schema has no Standard JSON Schema; pass Valibot's through toStandardJsonSchema");
  try {
    return jsonSchemaOf(schema, "input");
  } catch (error) {
    throw unsupported(where, [], `the schema gives no JSON Schema: ${(error as Error).message}`);
  }
}

function leafOf(field: FieldNode): Leaf {
  const { path, type, meta, json, parents } = field;
  const inherited = inheritedBy(field, parents);
  const fallback = inherited === undefined ? json.default : inherited;
  const excused = [field, ...parents].some((each) => each.optional || each.nullable || "default" in each.json);
  return {
    path,
    type,
    meta,
    required: type.kind !== "boolean" && !excused,
    // JSON Schema does not tell, and the field cannot be validated by itself.
    transformed: true,
    defaultIsInput: true,
    fallback: () => fallback ?? (excused ? undefined : unstatedOf(field)),
    validate: (input) => input,
  };
}
