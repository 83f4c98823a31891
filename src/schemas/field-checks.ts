// `min`, `max` and `parse`: what they ask of a declaration, and what they make of a value.

import type { FieldMeta } from "../api/specs.js";
import { type SchemaProblem, separatorOf, type ValueType } from "../model/field.js";
import { invalidDefinition, unsupportedType } from "../model/options.js";
import { pathOutOfRange } from "../values/range.js";
import { isInvalidResult } from "../values/scalars.js";
import type { ValueOptions } from "./field-spec.js";

const ASYNC = '"parse" cannot be async; check the value after get()';

/** The type with its bounds. Throws if an option does not suit the field. */
export function checkedType(
  type: ValueType,
  fallback: unknown,
  { min, max, parse }: ValueOptions,
  { required }: FieldMeta,
  where: string,
): ValueType {
  const item = "item" in type ? type.item : type;
  if (parse && (item.kind !== "string" || type.kind === "record"))
    throw invalidDefinition(where, '"parse" needs a default that is text, a list of text, or null');
  if (parse?.constructor.name === "AsyncFunction") throw unsupportedType(where, [], ASYNC);
  if (min === undefined && max === undefined) return type;

  if (item.kind !== "number" && item.kind !== "bigint")
    throw invalidDefinition(where, '"min" and "max" need a number or a bigint');
  if ([min, max].some((bound) => bound !== undefined && typeof bound !== item.kind))
    throw invalidDefinition(where, `"min" and "max" must each be a ${item.kind}, as the value is`);
  if ((min ?? -Infinity) > (max ?? Infinity)) throw invalidDefinition(where, '"min" is above "max"');
  const bounded: ValueType = "item" in type ? { ...type, item: { ...item, min, max } } : { ...item, min, max };
  if (!required && pathOutOfRange(bounded, fallback))
    throw invalidDefinition(where, 'the default is outside "min" and "max"');
  return bounded;
}

type Parse = NonNullable<ValueOptions["parse"]>;

/** A `parse` may name its value for the help. A positional keeps its own name. */
export function placeholderOf(parse: Parse, type: ValueType, meta: FieldMeta): string | undefined {
  const { placeholder } = parse as { placeholder?: unknown };
  if (typeof placeholder !== "string" || meta.placeholder || meta.positional) return undefined;
  const separator = type.kind === "list" && separatorOf({ type, meta });
  return separator ? `${placeholder}${separator}...` : placeholder;
}

/** The value that `parse` makes of what the user gave, or why it refuses that. */
export function parseGiven(parse: Parse, input: unknown, where: string): { value?: unknown; problem?: SchemaProblem } {
  const isList = Array.isArray(input);
  const items: unknown[] = [];
  for (const text of isList ? input : [input]) {
    const problem = { path: isList ? [items.length] : [], expected: "a valid value" };
    try {
      items.push(parse(text));
    } catch (error) {
      return { problem: { ...problem, thrown: { error, sawOtherFields: false } } };
    }
    if (isInvalidResult(refuseAsync(items.at(-1), where))) return { problem };
  }
  return { value: isList ? items : items[0] };
}

/** A default that cannot be parsed is the author's mistake, so the exception reaches the program. */
export function parseDefault(parse: Parse, fallback: unknown, where: string): unknown {
  if (Array.isArray(fallback)) return fallback.map((item) => parseDefault(parse, item, where));
  const value = fallback === null ? null : refuseAsync(parse(fallback as string), where);
  if (isInvalidResult(value)) throw invalidDefinition(where, '"parse" makes NaN or an Invalid Date of the default');
  return value;
}

function refuseAsync(value: unknown, where: string): unknown {
  if (!(value instanceof Promise)) return value;
  value.catch(() => {});
  throw unsupportedType(where, [], ASYNC);
}
