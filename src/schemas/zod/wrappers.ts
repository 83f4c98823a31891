// Takes the wrappers off a schema, and keeps what they say.

import type { FieldMeta } from "../../api/specs.js";
import type { MemberCondition, ValueType } from "../../model/field.js";
import { isPlain, valueAt } from "../../model/objects.js";
import { mergeOptions, unsupportedType } from "../../model/options.js";
import { ASYNC, type Def, type Zod } from "./internals.js";
import { metaOf } from "./metadata.js";

/** A schema with its wrappers taken off, and what they said. */
export interface Unwrapped {
  readonly schema: Zod;
  readonly path: readonly string[];
  readonly where: string;
  core: Zod;
  meta?: FieldMeta;
  optional?: boolean;
  nullable?: boolean;
  caught?: boolean;
  transformed?: boolean;
  /** The outermost `z.preprocess`. */
  preprocess?: Zod;
  /** A `.catch` stands outside that preprocess. */
  catchesPreprocess?: boolean;
  /** The outermost default or prefault. */
  fallback?: Def;
  /** That default is the result of a transform, so it says nothing about the fields inside. */
  defaultIsTransformed?: boolean;
}

/** A field, an object with `children`, or a discriminated `union`. It covers the fields from `first` up to `end`. */
export interface Node extends Unwrapped {
  first: number;
  end: number;
  type?: ValueType;
  /** It counts occurrences, so it is 0 where there is none. */
  counts?: boolean;
  children?: Map<string, Node>;
  /** Its discriminator is the field at `first`. */
  union?: { readonly members: readonly Node[]; defaultChoice(): unknown };
  /** For a member of a union. */
  member?: Membership;
  /** For a member that stands in its union's place: the discriminator's value. */
  choice?: unknown;
}

export interface Membership extends MemberCondition {
  readonly key: string;
  /** The options that lead from the outermost union to the member. */
  readonly route: readonly Zod[];
  /** Whether it is the one member whose discriminator has a default. */
  readonly isDefault: boolean;
}

/** Whether a default of the union, or the part of an outer default that stands for it, is one for this member. */
export function isForMember({ key, values, isDefault }: Membership, value: unknown): boolean {
  const choice = valueAt(value, [key]);
  return !isPlain(value) || (choice === undefined ? isDefault : values.includes(choice));
}

export function unwrap(schema: Zod, path: readonly string[], where: string): Unwrapped {
  const unwrapped: Unwrapped = { schema, path, where, core: schema };
  for (;;) {
    const def = unwrapped.core?._zod?.def;
    if (!def) throw unsupportedType(where, path, "expected a zod 4 schema (zod 3 is not supported)");
    if (isAsync(def) || def.checks?.some((check) => isAsync(check._zod.def))) throw unsupportedType(where, path, ASYNC);
    unwrapped.meta = mergeOptions(metaOf(unwrapped.core), unwrapped.meta);
    if (def.type === "pipe" && !isStringbool(def)) {
      const pre = def.in._zod.def.type === "transform";
      if (isAsync((pre ? def.in : def.out)._zod.def)) throw unsupportedType(where, path, ASYNC);
      unwrapped.transformed = true;
      if (pre && !unwrapped.preprocess) {
        unwrapped.preprocess = unwrapped.core;
        unwrapped.catchesPreprocess = unwrapped.caught;
      }
      unwrapped.defaultIsTransformed ||= unwrapped.fallback?.type === "default";
      if (!pre) unwrapped.meta = mergeOptions(metaOf(def.out), unwrapped.meta);
      unwrapped.core = pre ? def.out : def.in;
      continue;
    }
    if (def.type === "optional" || def.type === "nonoptional") unwrapped.optional ??= def.type === "optional";
    else if (def.type === "nullable") unwrapped.nullable = true;
    else if (def.type === "default" || def.type === "prefault") unwrapped.fallback ??= def;
    else if (def.type === "catch") unwrapped.caught = true;
    else if (def.type !== "readonly") return unwrapped;
    unwrapped.core = def.innerType;
  }
}

function isAsync(def: Def): boolean {
  return (def.fn ?? def.transform)?.constructor.name === "AsyncFunction";
}

/** `z.stringbool` is a codec from a string to a boolean, and unlike one from `z.codec` it has an `error` member. */
function isStringbool(def: Def): boolean {
  return (
    !!def.reverseTransform && "error" in def && def.in._zod.def.type === "string" && def.out._zod.def.type === "boolean"
  );
}

export function mayBeAbsent(node: Unwrapped): boolean {
  return !!(node.fallback || node.optional || node.caught);
}

/** Its default, or `undefined` if the function for that throws. Only a parse that needs the default may meet the error. */
export function defaultIfAny(node: Unwrapped | undefined): unknown {
  try {
    return node?.fallback?.defaultValue;
  } catch {
    return undefined;
  }
}
