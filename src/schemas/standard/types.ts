// The type of value that a JSON Schema takes.

import {
  type Container,
  canHold,
  isScalar,
  type NumberType,
  type UnionMember,
  type ValueType,
} from "../../model/field.js";
import { isPlain } from "../../model/objects.js";
import { type JsonSchema, normalize, recordValueOf } from "./json-schema.js";

interface Place {
  readonly root: JsonSchema;
  refuse(what: string): Error;
  /** The order of a union's members is not the author's. */
  readonly sorted: boolean;
  /** How many containers are around it. */
  readonly depth: number;
}

/** A record of lists of tuples is the deepest value that text can hold. */
const DEEPEST = 3;

export function typeOf(schema: JsonSchema, place: Place): ValueType {
  if (place.depth > DEEPEST) throw place.refuse("a value that is nested this deep");
  const { alternatives } = normalize(schema, place.root);
  if (alternatives.length > 1) return unionType(alternatives, place);
  return singleType(alternatives[0] ?? {}, place);
}

function singleType(json: JsonSchema, place: Place): ValueType {
  const inner = (container: Container, schema: JsonSchema | boolean | undefined): ValueType => {
    const type = typeOf(isPlain(schema) ? schema : {}, { ...place, depth: place.depth + 1 });
    if (!canHold(container, type)) throw place.refuse(`a ${type.kind} inside this ${json.type}`);
    return type;
  };
  if (json.enum) return enumType(json.enum);
  switch (json.type) {
    case "string":
    case "boolean":
      return { kind: json.type };
    case "number":
    case "integer":
      return numberType(json);
    case "array": {
      if (!json.prefixItems) return { kind: "list", item: inner("list", json.items) };
      const items = json.prefixItems.map((item) => inner("tuple", item));
      const rest = isPlain(json.items) ? inner("tuple", json.items) : undefined;
      return { kind: "tuple", items, least: json.minItems ?? items.length, rest };
    }
    case "object": {
      if (Object.keys(json.properties ?? {}).length) throw place.refuse("an object in this place");
      return { kind: "record", item: inner("record", recordValueOf(json)) };
    }
    default:
      throw place.refuse("a type that JSON Schema does not tell, such as a date or a bigint,");
  }
}

function enumType(values: readonly unknown[]): ValueType {
  if (values.every((value) => typeof value === "boolean")) return { kind: "boolean" };
  return { kind: "enum", choices: new Map(values.map((value) => [String(value), value])) };
}

function numberType(json: JsonSchema): NumberType {
  // zod bounds every integer by what a double holds, which is not the author's range.
  const stated = (bound?: number): number | undefined =>
    Math.abs(bound ?? 0) === Number.MAX_SAFE_INTEGER ? undefined : bound;
  const [minimum, maximum] = [stated(json.minimum), stated(json.maximum)];
  const { exclusiveMinimum: above, exclusiveMaximum: below } = json;
  const exclusiveMin = above !== undefined && above >= (minimum ?? above);
  const exclusiveMax = below !== undefined && below <= (maximum ?? below);
  return {
    kind: "number",
    integer: json.type === "integer",
    min: exclusiveMin ? above : minimum,
    max: exclusiveMax ? below : maximum,
    exclusiveMin,
    exclusiveMax,
  };
}

function unionType(alternatives: readonly JsonSchema[], place: Place): ValueType {
  if (alternatives.every((json) => json.enum)) return enumType(alternatives.flatMap((json) => json.enum));
  // Any text fits a string, so one with a format, or in no chosen place, gets only what no other member takes.
  const rank = (json: JsonSchema): number => Number(json.type === "string" && (!!json.format || place.sorted));
  const members = alternatives
    .toSorted((a, b) => rank(a) - rank(b))
    .map((json): UnionMember => ({ type: singleType(json, place), accepts: (value) => withinLimits(value, json) }));
  if (!members.every(({ type }) => isScalar(type))) throw place.refuse("a union with a list, tuple or record");
  return { kind: "union", members };
}

/** A member cannot be validated by itself, so it is chosen by the limits that its JSON Schema states. */
function withinLimits(value: unknown, json: JsonSchema): boolean {
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = json;
  const { minLength = 0, maxLength = Infinity, pattern } = json;
  if (typeof value === "number") {
    const inRange = value >= minimum && value <= maximum && value > exclusiveMinimum && value < exclusiveMaximum;
    return inRange && (json.type !== "integer" || Number.isInteger(value));
  }
  if (typeof value !== "string") return true;
  return value.length >= minLength && value.length <= maxLength && (!pattern || compile(pattern).test(value));
}

/** JSON Schema's patterns are Unicode patterns, but a library may pass on one that only compiles without the flag. */
function compile(pattern: string): RegExp {
  try {
    return new RegExp(pattern, "u");
  } catch {
    return new RegExp(pattern);
  }
}

/** A simple value of the type, which a schema without further checks accepts. */
export function sampleOf(type: ValueType): unknown {
  switch (type.kind) {
    case "boolean":
      return false;
    case "number":
      return [type.min, Number(type.min) + 1, type.max, Number(type.max) - 1, 0].find(
        (value, i) => Number.isFinite(value) && !(i === 0 && type.exclusiveMin) && !(i === 2 && type.exclusiveMax),
      );
    case "enum":
      return [...type.choices.values()][0];
    case "union":
      return type.members[0] && sampleOf(type.members[0].type);
    case "list":
      return [sampleOf(type.item)];
    case "tuple":
      return type.items.map(sampleOf);
    case "record":
    case "json":
      return {};
    default:
      return "0";
  }
}
