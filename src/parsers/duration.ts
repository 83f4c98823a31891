import { among, checkOptions, type Rules } from "../model/options.js";
import {
  bareNumber,
  DECIMAL,
  exactly,
  LIMIT,
  type Limits,
  nearestNumber,
  parserOf,
  type ValueParser,
} from "./quantity.js";

export interface DurationOptions extends Limits {
  /** What a number with no unit counts. Without it, such a number is an error. */
  readonly unit?: "us" | "ms" | "s" | "m" | "h" | "d" | "w";
}

const RULES: Rules<DurationOptions> = {
  min: LIMIT,
  max: LIMIT,
  unit: among('"us", "ms", "s", "m", "h", "d" or "w"', "us", "ms", "s", "m", "h", "d", "w"),
};

const HOUR = 3_600_000_000n;

/** Each unit's names, and its microseconds. */
const UNITS: readonly (readonly [RegExp, bigint])[] = [
  [/^([u\u00b5\u03bc]s|usecs?|microseconds?)$/, 1n],
  [/^(ms|msecs?|milliseconds?)$/, 1000n],
  [/^(s|secs?|seconds?)$/, 1_000_000n],
  [/^(m|mins?|minutes?)$/, 60_000_000n],
  [/^(h|hrs?|hours?)$/, HOUR],
  [/^(d|days?)$/, 24n * HOUR],
  [/^(w|weeks?)$/, 7n * 24n * HOUR],
];

function microsecondsOf(name: string): bigint | undefined {
  return UNITS.find(([names]) => names.test(name.toLowerCase()))?.[1];
}

/**
 * Reads a time such as `250ms`, `1.5s`, `1h 30m` or `2 days`, and gives its milliseconds.
 *
 * @example
 * const { timeout } = parse({ defaults: { timeout: flag("30s", { parse: duration({ max: "1h" }) }) } });
 */
export function duration(options: DurationOptions = {}): ValueParser<number> {
  checkOptions(options, RULES, "duration");
  const read = (text: string): number | string | undefined => readDuration(text, options.unit);
  return parserOf(
    { maker: "duration", placeholder: "duration", unit: "ms", examples: ["30s", "1h30m"], read },
    options,
  );
}

function readDuration(text: string, unit = ""): number | string | undefined {
  const bare = bareNumber(text);
  if (bare !== undefined) {
    const scale = microsecondsOf(unit);
    if (scale || !bare) return nearestNumber((bare * (scale ?? 0n)) / 1000n);
    const number = /^[\d.]{1,15}$/.test(text) ? text : "30";
    return `needs a unit, such as ${number}ms, ${number}s or ${number}d`;
  }
  let total = 0n;
  let end = 0;
  let previous: bigint | undefined;
  for (const [part, amount = "", name = ""] of text.matchAll(
    new RegExp(String.raw`(${DECIMAL})\s*(\p{L}+)\s*`, "guy"),
  )) {
    if (name === "M" && previous !== HOUR) return `may mean minutes or months; type ${amount}m, or days such as 30d`;
    if (/^(mos?|months?|y|yrs?|years?)$/i.test(name)) return "has no fixed length; type it in days, such as 30d";
    previous = microsecondsOf(name);
    if (!previous) return undefined;
    total += exactly(amount) * previous;
    end += part.length;
  }
  return end && end === text.length ? nearestNumber(total / 1000n) : undefined;
}
