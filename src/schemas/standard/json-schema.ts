// Gets a schema's JSON Schema, and brings its parts to one form.

import type { FieldMeta } from "../../api/specs.js";
import { pickOptions } from "../../model/meta-rules.js";
import { getOwn, isPlain, type PlainObject, setOwn, valueAt } from "../../model/objects.js";
import type { StandardSchema } from "./protocol.js";
import { copyValibotMarks } from "./valibot.js";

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
  return schema["~standard"].jsonSchema[side]({
    target: "draft-2020-12",
    libraryOptions: { ...LENIENT, overrideSchema: copyValibotMarks },
  });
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

/** The schema for what both accept. Where they cannot be combined, `over` wins. */
function intersect(under: JsonSchema, over: JsonSchema): JsonSchema {
  const both: PlainObject = { ...under, ...over };
  for (const [keyword, mine] of Object.entries(under)) {
    const theirs = getOwn(over, keyword);
    if (theirs !== undefined) setOwn(both, keyword, intersectKeyword(keyword, mine, theirs));
  }
  return both;
}

function intersectKeyword(keyword: string, a: unknown, b: unknown): unknown {
  if (typeof a === "number" && typeof b === "number") {
    if (/^(min|exclusiveMin)/.test(keyword)) return Math.max(a, b);
    if (/^(max|exclusiveMax)/.test(keyword)) return Math.min(a, b);
  }
  if (Array.isArray(a) && Array.isArray(b)) {
    if (keyword === "required") return [...a, ...b];
    if (keyword === "enum") return b.filter((value) => a.includes(value));
  }
  if (isPlain(a) && isPlain(b)) {
    if (keyword === "items" || keyword === "additionalProperties") return { allOf: [a, b] };
    if (keyword === "properties") {
      const shared = Object.keys(a).filter((key) => Object.hasOwn(b, key));
      return { ...a, ...b, ...Object.fromEntries(shared.map((key) => [key, { allOf: [a[key], b[key]] }])) };
    }
  }
  return keyword === "type" && a === "integer" && b === "number" ? a : b;
}

/** A reference is a URI, but some libraries do not encode it. */
export function referent(reference: string, root: JsonSchema): JsonSchema {
  const follow = (pointer: string): unknown => {
    const steps = pointer.split("/").slice(1);
    return valueAt(
      root,
      steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~")),
    );
  };
  return [follow(decoded(reference)), follow(reference)].find(isPlain) ?? {};
}

function decoded(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

export function recordValueOf({ additionalProperties, patternProperties = {} }: JsonSchema): JsonSchema | undefined {
  return isPlain(additionalProperties) ? additionalProperties : Object.values(patternProperties)[0];
}

export function optionsIn({ required, ...json }: JsonSchema): FieldMeta {
  // An object's list of required keys has the name of our option.
  return pickOptions(Array.isArray(required) ? json : { ...json, required });
}
