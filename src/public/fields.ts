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
  D extends SimpleDefault | object,
  T extends TypeNames<D> = never,
  const C extends string = never,
  P = never,
  R extends boolean = false,
  J extends boolean = false,
  A extends boolean = false,
>(
  fallback: D & NoInfer<Whole<D, T, J>>,
  options?: FlagOptions<D, T, C, P, R, J, A>,
): Field<FieldValue<D, T, C, P, R, J>>;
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
  D extends LoneDefault = never,
  T extends TypeNames<null> = never,
  const C extends string = never,
  P = never,
  R extends boolean = true,
  J extends boolean = false,
  A extends boolean = true,
>(
  fallbackOrOptions?: D | ArgOptions<null, T, C, P, R, J, A>,
): Field<
  IsOptions<D> extends true ? FieldValue<null, T, C, P, R, J> : FieldValue<D, never, never, never, false, false>
>;
/** An optional positional argument with options. A list takes any number of words, and with `required` one or more. */
export function arg<
  D extends SimpleDefault | object,
  T extends TypeNames<D> = never,
  const C extends string = never,
  P = never,
  R extends boolean = false,
  J extends boolean = false,
  A extends boolean = true,
>(
  fallback: D & NoInfer<Whole<D, T, J>>,
  options: ArgOptions<D, T, C, P, R, J, A> | undefined,
): Field<FieldValue<D, T, C, P, R, J>>;
export function arg(first?: unknown, options?: unknown): unknown {
  const implied = { positional: true, argvOnly: true };
  const hasDefault = options !== undefined || (first !== undefined && !isPlain(first));
  return hasDefault
    ? new FieldSpec(first, options, implied)
    : new FieldSpec(null, first, { ...implied, required: true });
}
