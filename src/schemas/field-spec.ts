// A default with its own options, as `flag()` and `arg()` make it.

import type { FieldMeta } from "../api/specs.js";
import { META_RULES } from "../model/meta-rules.js";
import { deepCopy, isPlain } from "../model/objects.js";
import { checkOptions, FUNCTION, invalidDefinition, mergeOptions, type Rule, type Rules } from "../model/options.js";

/** The options that check or change the value. A schema has its own ways, so `meta` does not take them. */
export interface ValueOptions {
  readonly min?: number | bigint;
  readonly max?: number | bigint;
  readonly parse?: (text: string) => unknown;
}

interface Contents {
  readonly fallback: unknown;
  readonly options: unknown;
  /** The options that hold unless the author's say otherwise. */
  readonly implied?: FieldMeta;
}

/** Other copies of the package find the contents under this key. */
const KEY = "~zargs-ts.field";

/** A class, so that a copy which is too old to know it refuses it, and does not take it for a group of fields. */
export class FieldSpec {
  readonly [KEY]: Contents;

  constructor(fallback: unknown, options: unknown = {}, implied?: FieldMeta) {
    const kept = isPlain(options) ? Object.freeze(deepCopy(options)) : options;
    this[KEY] = Object.freeze({ fallback: deepCopy(fallback), options: kept, implied });
    Object.freeze(this);
  }
}

export function isFieldSpec(value: unknown): value is FieldSpec {
  return typeof value === "object" && value !== null && KEY in value;
}

const BOUND: Rule = {
  expected: "a number or a bigint",
  test: (value) => typeof value === "bigint" || (typeof value === "number" && !Number.isNaN(value)),
};
const FIELD_RULES: Rules<FieldMeta & ValueOptions> = { ...META_RULES, min: BOUND, max: BOUND, parse: FUNCTION };

/** These decide the value's type, which the call has fixed. */
const FIXED = ["type", "json", "choices", "required"] as const;

/** `fromMeta` is what the config's own `meta` has for the field. */
export function readFieldSpec(
  { [KEY]: { fallback, options, implied } }: FieldSpec,
  fromMeta: FieldMeta | undefined,
  where: string,
): { fallback: unknown; meta: FieldMeta; checks: ValueOptions } {
  checkOptions(options, FIELD_RULES, where);
  const { min, max, parse, ...own } = options as FieldMeta & ValueOptions;
  const fixed = FIXED.find((option) => fromMeta?.[option] !== undefined);
  if (fixed) throw invalidDefinition(where, `"${fixed}" goes in flag() or arg(), and not in meta`);
  if (implied && own.positional === false) throw invalidDefinition(where, "arg() is a positional; use flag()");
  if (isPlain(fallback) && !own.type && !own.json)
    throw invalidDefinition(where, 'the first argument is the default, and an object there needs "type" or "json"');
  return { fallback, meta: mergeOptions(implied, own) ?? own, checks: { min, max, parse } };
}
