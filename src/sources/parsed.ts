// What a plugged-in parser or loader gives, as raw values.

import { FileError, MAX_DEPTH } from "../model/file-error.js";
import { isPlain } from "../model/objects.js";
import { tooDeep } from "../values/json.js";
import { NumberText, type RawValue } from "../values/raw.js";
import { parserError } from "./parser-error.js";

/** No more values than this fit in a file. It stops YAML aliases that multiply. */
const MAX_VALUES = 8 * 1024 * 1024;

/** Throws a `FileError`. */
export function parseWith(parser: (text: string) => unknown, text: string): RawValue {
  let parsed: unknown;
  try {
    parsed = parser(text);
  } catch (error) {
    throw parserError(error, text);
  }
  return toRaw(parsed);
}

/** Throws a `FileError`. */
export function toRaw(parsed: unknown): RawValue {
  let values = 0;
  /** `under` is the key at the top. One further down may be part of a secret. */
  function convert(value: unknown, depth: number, under?: string): RawValue {
    if (++values > MAX_VALUES) throw new FileError("expands to more than the limit of 16 MiB", { overLimit: true });
    if (typeof value === "string" || typeof value === "boolean" || value instanceof Date) return value;
    if (typeof value === "bigint") return new NumberText(String(value));
    if (typeof value === "number") return new NumberText(String(value), true);
    if (value === null || value === undefined) return null;
    if (depth >= MAX_DEPTH) throw tooDeep();
    if (Array.isArray(value)) return Array.from(value, (item) => convert(item, depth + 1, under));
    if (isPlain(value)) {
      return new Map(
        Object.entries(value).map(([key, item]) => [key, { value: convert(item, depth + 1, under ?? key) }]),
      );
    }
    const what = typeof value === "function" ? "a function" : "a value";
    throw new FileError(`holds ${what} that is not plain data`, { key: under });
  }
  return convert(parsed, 0);
}
