// What durations and sizes share: exact decimals, limits, and the words of an error.

import { invalidDefinition, type Rule } from "../model/options.js";
import { quote } from "../text/echo.js";
import { readNumber } from "../values/scalars.js";

/** For a field's `parse`. Help shows its value as `<placeholder>`. */
export interface ValueParser<Value> {
  (text: string): Value;
  readonly placeholder: string;
}

export interface Limits {
  /** As text, or as a number in the unit of the result. */
  readonly min?: string | number;
  readonly max?: string | number;
}

export const LIMIT: Rule = {
  expected: "text, or a number that is not negative",
  test: (value) => typeof value === "string" || (typeof value === "number" && value >= 0),
};

/** The pattern of a number that has a unit. */
export const DECIMAL = String.raw`\d+(?:\.\d+)?|\.\d+`;

/** No quantity is this long. The limit keeps the arithmetic on its digits short. */
const LONGEST = 200;

/** Every amount is a bigint, this many decimal places below the result's unit. That holds any double exactly enough. */
const PLACES = 400;
export const ONE = 10n ** BigInt(PLACES);

/** `text` is a decimal, with an exponent or without. */
export function exactly(text: string): bigint {
  const [digits = "", exponent = "0"] = text.split("e");
  const [whole, fraction = ""] = digits.split(".");
  return BigInt(`${whole}${fraction}`) * 10n ** BigInt(PLACES + Number(exponent) - fraction.length);
}

/** A number with no unit, in any form that a flag's number may have. */
export function bareNumber(text: string): bigint | undefined {
  if (new RegExp(`^(?:${DECIMAL})$`).test(text)) return exactly(text);
  const number = readNumber(text);
  return number !== undefined && number >= 0 ? exactly(String(number)) : undefined;
}

export function nearestNumber(amount: bigint): number {
  return Number(`${amount}e-${PLACES}`);
}

export interface Quantity {
  /** The function that makes the parser. */
  readonly maker: string;
  readonly placeholder: string;
  /** The unit of the result. */
  readonly unit: string;
  readonly examples: readonly string[];
  /** Gives the value, or what to type instead, or `undefined` for text that is nothing like one. */
  read(text: string): number | string | undefined;
}

export function parserOf(
  { maker, placeholder, unit, examples, read }: Quantity,
  { min, max }: Limits,
): ValueParser<number> {
  const readShort = (text: string): ReturnType<typeof read> => (text.length > LONGEST ? undefined : read(text.trim()));
  function valueOfLimit(limit: string | number, name: string): number {
    const value = typeof limit === "number" ? limit : readShort(limit);
    if (typeof value === "number") return value;
    throw invalidDefinition(maker, `"${name}" must be a ${placeholder} such as ${examples[0]}`);
  }
  const least = valueOfLimit(min ?? 0, "min");
  const most = Math.min(valueOfLimit(max ?? Infinity, "max"), Number.MAX_SAFE_INTEGER);
  if (least > most) throw invalidDefinition(maker, '"min" is above "max"');

  const fits = (value: unknown): value is number => typeof value === "number" && value >= least && value <= most;
  const shown = (limit: string | number): string => (typeof limit === "number" ? `${limit}${unit}` : limit);
  const fitting = examples.filter((example) => fits(read(example)));
  const example = fitting.join(" or ") || shown(min ?? max ?? least);

  function parse(text: string): number {
    const value = readShort(text);
    if (fits(value)) return value;
    if (typeof value === "string") throw new Error(`${quote(text)} ${value}`);
    if (value === undefined) throw new Error(`expected a ${placeholder} such as ${example}, got ${quote(text)}`);
    const limit = value < least ? `at least ${shown(min ?? least)}` : `at most ${shown(max ?? most)}`;
    throw new Error(`expected a ${placeholder} of ${limit}, got ${quote(text)}`);
  }
  return Object.assign(parse, { placeholder });
}
