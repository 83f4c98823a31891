// What a plugged-in parser gives, as raw values.

import { FileFault } from "../model/file-fault.js";
import { isPlain } from "../model/objects.js";
import { DEEPEST, tooDeep } from "../values/json.js";
import { Numeral, type Raw } from "../values/raw.js";
import { parserFault } from "./parser-fault.js";

/** No more values than this fit in a file. It stops YAML aliases that multiply. */
const MOST_VALUES = 8 * 1024 * 1024;

/** Throws a `FileFault`. */
export function parseWith(parser: (text: string) => unknown, text: string): Raw {
  let values = 0;
  function toRaw(value: unknown, depth: number): Raw {
    if (++values > MOST_VALUES) throw new FileFault("expands to more than the limit of 16 MiB", undefined, "limit");
    if (typeof value === "string" || typeof value === "boolean" || value instanceof Date) return value;
    if (typeof value === "bigint") return new Numeral(String(value));
    if (typeof value === "number") return new Numeral(String(value), true);
    if (value === null || value === undefined) return null;
    if (depth >= DEEPEST) throw tooDeep();
    if (Array.isArray(value)) return value.map((item) => toRaw(item, depth + 1));
    if (!isPlain(value)) throw new FileFault("its parser gave a value that is not plain data");
    return new Map(Object.entries(value).map(([key, item]) => [key, { value: toRaw(item, depth + 1) }]));
  }
  let parsed: unknown;
  try {
    parsed = parser(text);
  } catch (error) {
    throw parserFault(error, text);
  }
  return toRaw(parsed, 0);
}
