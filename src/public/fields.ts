// `flag()` and `arg()`. They only keep what they are given: it is checked when a config is declared, where it has a name.

import type {
  ArgOptions,
  Field,
  FieldValue,
  FlagOptions,
  IsOptions,
  LoneDefault,
  SimpleDefault,
  TypeNames,
  Whole,
} from "../api/fields.js";
import { isPlain } from "../model/objects.js";
import { FieldSpec } from "../schemas/field-spec.js";

/**
 * A default together with its options, for `defaults`.
 *
 * @example
 * const { port } = parse({ defaults: { port: flag(80, { short: "p", min: 1, help: "Where to listen" }) } });
 */
export function flag<
  Default extends SimpleDefault | object,
  TypeName extends TypeNames<Default> = never,
  const Choice extends string = never,
  Parsed = never,
  IsRequired extends boolean = false,
  IsJson extends boolean = false,
  IsArgvOnly extends boolean = false,
>(
  fallback: Default & NoInfer<Whole<Default, TypeName, IsJson>>,
  options?: FlagOptions<Default, TypeName, Choice, Parsed, IsRequired, IsJson, IsArgvOnly>,
): Field<FieldValue<Default, TypeName, Choice, Parsed, IsRequired, IsJson>>;
export function flag(fallback: unknown, options?: unknown): unknown {
  return new FieldSpec(fallback, options);
}

/**
 * A positional argument, for `defaults`. It is required text, unless it has a default or a `type`.
 *
 * @example
 * const { from, to, more } = parse({ defaults: { from: arg(), to: arg("."), more: arg([]) } });
 */
export function arg<
  Default extends LoneDefault = never,
  TypeName extends TypeNames<null> = never,
  const Choice extends string = never,
  Parsed = never,
  IsRequired extends boolean = true,
  IsJson extends boolean = false,
  IsArgvOnly extends boolean = true,
>(
  fallbackOrOptions?: Default | ArgOptions<null, TypeName, Choice, Parsed, IsRequired, IsJson, IsArgvOnly>,
): Field<
  IsOptions<Default> extends true
    ? FieldValue<null, TypeName, Choice, Parsed, IsRequired, IsJson>
    : FieldValue<Default, never, never, never, false, false>
>;
/** An optional positional argument with options. A list takes any number of words, and with `required` one or more. */
export function arg<
  Default extends SimpleDefault | object,
  TypeName extends TypeNames<Default> = never,
  const Choice extends string = never,
  Parsed = never,
  IsRequired extends boolean = false,
  IsJson extends boolean = false,
  IsArgvOnly extends boolean = true,
>(
  fallback: Default & NoInfer<Whole<Default, TypeName, IsJson>>,
  options: ArgOptions<Default, TypeName, Choice, Parsed, IsRequired, IsJson, IsArgvOnly> | undefined,
): Field<FieldValue<Default, TypeName, Choice, Parsed, IsRequired, IsJson>>;
export function arg(first?: unknown, options?: unknown): unknown {
  const implied = { positional: true, argvOnly: true };
  const hasDefault = options !== undefined || (first !== undefined && !isPlain(first));
  return hasDefault
    ? new FieldSpec(first, options, implied)
    : new FieldSpec(null, first, { ...implied, required: true });
}
