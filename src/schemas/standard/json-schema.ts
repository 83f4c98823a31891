// Gets a schema's JSON Schema, and brings its parts to one form.

import type { FieldMeta } from "../../api/specs.js";
import { pickOptions } from "../../model/meta-rules.js";
import { isPlain, type PlainObject, valueAt } from "../../model/objects.js";
import type { StandardSchema } from "./protocol.js";

export interface JsonSchema extends PlainObject {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly JsonSchema[];
  readonly oneOf?: readonly JsonSchema[];
  readonly allOf?: readonly JsonSchema[];
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: JsonSchema | boolean;
  readonly patternProperties?: Readonly<Record<string, JsonSchema>>;
  readonly items?: JsonSchema | boolean;
  readonly prefixItems?: readonly JsonSchema[];
  readonly minItems?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string;
  readonly format?: string;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
}

/** A schema with its references followed, and `null` taken out of its alternatives. */
export interface Normalized {
  /** What holds for all alternatives, or for the only one. */
  readonly json: JsonSchema;
  readonly alternatives: readonly JsonSchema[];
  readonly nullable: boolean;
}

/** Valibot's, zod's and ArkType's ways to say: leave out what JSON Schema cannot state, instead of throwing. */
const LENIENT = { errorMode: "ignore", unrepresentable: "any", fallback: ({ base }: PlainObject): unknown => base };

export function jsonSchemaOf(schema: StandardSchema, side: "input" | "output"): JsonSchema {
  return schema["~standard"].jsonSchema[side]({ target: "draft-2020-12", libraryOptions: LENIENT });
}

export function normalize(schema: JsonSchema, root: JsonSchema): Normalized {
  const json = flatten(schema, root);
  const members = alternativesOf(json, root, []);
  const alternatives = members.filter((member) => member.type !== "null");
  const nullable = alternatives.length < members.length;
  const { anyOf, oneOf, ...common } = json;
  return { json: alternatives.length === 1 ? { ...common, ...alternatives[0] } : json, alternatives, nullable };
}

/** `seen` holds the lists that are being opened, since a union may refer to itself. */
function alternativesOf(json: JsonSchema, root: JsonSchema, seen: readonly unknown[]): JsonSchema[] {
  const { type, enum: values, anyOf = json.oneOf } = json;
  if (seen.includes(anyOf)) return [];
  if (anyOf) return anyOf.flatMap((member) => alternativesOf(flatten(member, root), root, [...seen, anyOf]));
  const listed = "const" in json ? [json.const] : values;
  if (!listed) return typeof type === "object" ? type.map((each) => ({ ...json, type: each })) : [json];
  const others = listed.filter((value) => value !== null);
  return [
    ...(others.length ? [{ ...json, type: undefined, enum: others }] : []),
    ...(others.length < listed.length ? [{ type: "null" }] : []),
  ];
}

/** Follows `$ref`, and merges the parts of `allOf`. */
function flatten({ $ref, allOf = [], ...own }: JsonSchema, root: JsonSchema): JsonSchema {
  const target = $ref === undefined ? [] : [referent($ref, root)];
  const parts = [...target, ...allOf].map((part) => flatten(part, root));
  return [...parts, own as JsonSchema].reduce(intersect);
}

function intersect(under: JsonSchema, over: JsonSchema): JsonSchema {
  return {
    ...under,
    ...over,
    ...(under.properties && { properties: { ...under.properties, ...over.properties } }),
    ...(Array.isArray(under.required) && { required: [...under.required, ...(over.required ?? [])] }),
  };
}

function referent(reference: string, root: JsonSchema): JsonSchema {
  const steps = reference.split("/").slice(1);
  const found = valueAt(
    root,
    steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~")),
  );
  return isPlain(found) ? found : {};
}

export function recordValueOf({ additionalProperties, patternProperties = {} }: JsonSchema): JsonSchema | undefined {
  return isPlain(additionalProperties) ? additionalProperties : Object.values(patternProperties)[0];
}

export function optionsIn({ required, ...json }: JsonSchema): FieldMeta {
  // An object's list of required keys has the name of our option.
  return pickOptions(Array.isArray(required) ? json : { ...json, required });
}

/** Whether the schema, or any part of it at any depth, is marked secret. */
export function holdsSecret(schema: JsonSchema, root: JsonSchema): boolean {
  const parts = new Set<JsonSchema>([schema]);
  for (const part of parts) {
    if (part.secret === true) return true;
    if (typeof part.$ref === "string") parts.add(referent(part.$ref, root));
    for (const [key, inner] of Object.entries(part)) {
      if (key !== "default" && typeof inner === "object" && inner !== null) parts.add(inner as JsonSchema);
    }
  }
  return false;
}
