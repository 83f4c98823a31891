// Gets a schema's JSON Schema, and brings its parts to one form.

import type { FieldMeta } from "../../api/specs.js";
import { pickOptions } from "../../model/meta-rules.js";
import { isPlain, type Plain, valueAt } from "../../model/objects.js";
import type { StandardSchema } from "./protocol.js";

export interface Json extends Plain {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly Json[];
  readonly oneOf?: readonly Json[];
  readonly allOf?: readonly Json[];
  readonly properties?: Readonly<Record<string, Json>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: Json | boolean;
  readonly patternProperties?: Readonly<Record<string, Json>>;
  readonly items?: Json | boolean;
  readonly prefixItems?: readonly Json[];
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
export interface Opened {
  /** What holds for all alternatives, or for the only one. */
  readonly json: Json;
  readonly alternatives: readonly Json[];
  readonly nullable: boolean;
}

/** Valibot's, zod's and ArkType's ways to say: leave out what JSON Schema cannot state, instead of throwing. */
const LENIENT = { errorMode: "ignore", unrepresentable: "any", fallback: ({ base }: Plain): unknown => base };

export function jsonSchemaOf(schema: StandardSchema, side: "input" | "output"): Json {
  return schema["~standard"].jsonSchema[side]({ target: "draft-2020-12", libraryOptions: LENIENT });
}

export function open(schema: Json, root: Json): Opened {
  const json = flatten(schema, root);
  const members = alternativesOf(json, root, []);
  const alternatives = members.filter((member) => member.type !== "null");
  const nullable = alternatives.length < members.length;
  const { anyOf, oneOf, ...common } = json;
  return { json: alternatives.length === 1 ? { ...common, ...alternatives[0] } : json, alternatives, nullable };
}

/** `seen` holds the lists that are being opened, since a union may refer to itself. */
function alternativesOf(json: Json, root: Json, seen: readonly unknown[]): Json[] {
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
function flatten({ $ref, allOf = [], ...own }: Json, root: Json): Json {
  const target = $ref === undefined ? [] : [referent($ref, root)];
  const parts = [...target, ...allOf].map((part) => flatten(part, root));
  return [...parts, own as Json].reduce(intersect);
}

function intersect(under: Json, over: Json): Json {
  return {
    ...under,
    ...over,
    ...(under.properties && { properties: { ...under.properties, ...over.properties } }),
    ...(Array.isArray(under.required) && { required: [...under.required, ...(over.required ?? [])] }),
  };
}

function referent(reference: string, root: Json): Json {
  const steps = reference.split("/").slice(1);
  const found = valueAt(
    root,
    steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~")),
  );
  return isPlain(found) ? found : {};
}

export function recordValueOf({ additionalProperties, patternProperties = {} }: Json): Json | undefined {
  return isPlain(additionalProperties) ? additionalProperties : Object.values(patternProperties)[0];
}

export function optionsIn({ required, ...json }: Json): FieldMeta {
  // An object's list of required keys has the name of our option.
  return pickOptions(Array.isArray(required) ? json : { ...json, required });
}

/** Whether the schema, or any part of it at any depth, is marked secret. */
export function holdsSecret(schema: Json, root: Json): boolean {
  const parts = new Set<Json>([schema]);
  for (const part of parts) {
    if (part.secret === true) return true;
    if (typeof part.$ref === "string") parts.add(referent(part.$ref, root));
    for (const [key, inner] of Object.entries(part)) {
      if (key !== "default" && typeof inner === "object" && inner !== null) parts.add(inner as Json);
    }
  }
  return false;
}
