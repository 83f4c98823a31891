// Reads a Standard Schema: its JSON Schema gives the fields, and the schema itself builds their values.

import type { ReadContext, SchemaField, SchemaShape } from "../../model/field.js";
import { invalidDefinition, unsupportedType } from "../../model/options.js";
import { implicitValueOf, inheritedBy } from "./input.js";
import { type JsonSchema, jsonSchemaOf } from "./json-schema.js";
import type { StandardSchema } from "./protocol.js";
import { builderOf } from "./run.js";
import { isMarked, secretPathsOf } from "./secrets.js";
import { type FieldNode, readTree } from "./tree.js";

export function readStandard(schema: StandardSchema, context: ReadContext): SchemaShape {
  const document = describedInput(schema, context.where);
  const tree = readTree(document, context, { sorted: schema["~standard"].vendor === "arktype" });
  const marks = secretPathsOf(schema, document);
  return {
    leaves: tree.fields.map((field) => schemaFieldOf(field, isMarked(field.path, marks, tree.root))),
    build: builderOf(schema, tree, context.where),
    description: tree.root.meta.help,
  };
}

function describedInput(schema: StandardSchema, where: string): JsonSchema {
  const standard = schema?.["~standard"];
  if (!standard) throw unsupportedType(where, [], "fromStandard takes a Standard Schema");
  if (typeof standard.validate !== "function")
    throw invalidDefinition(
      where,
      'the schema has no "validate": it is a Standard JSON Schema, but no Standard Schema',
    );
  if (!standard.jsonSchema)
    throw unsupportedType(
      where,
      [],
      "the schema has no Standard JSON Schema; pass Valibot's through toStandardJsonSchema",
    );
  try {
    return jsonSchemaOf(schema, "input");
  } catch (error) {
    throw unsupportedType(where, [], `the schema gives no JSON Schema: ${(error as Error).message}`);
  }
}

function schemaFieldOf(field: FieldNode, secret: boolean): SchemaField {
  const { path, type, meta, json, parents } = field;
  const inherited = inheritedBy(field, parents);
  const fallback = inherited === undefined ? json.default : inherited;
  const excused = [field, ...parents].some((each) => each.optional || each.nullable || "default" in each.json);
  return {
    path,
    type,
    meta: secret ? { ...meta, secret } : meta,
    required: type.kind !== "boolean" && !excused,
    isInOptional: parents.some(({ optional, nullable }) => optional || nullable),
    // JSON Schema does not tell, and the field cannot be validated by itself.
    transformed: true,
    defaultIsInput: true,
    fallback: () => fallback ?? (excused ? undefined : implicitValueOf(field)),
    validate: (input) => input,
  };
}
