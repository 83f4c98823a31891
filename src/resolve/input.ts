// What a source gave, as the input of the field's schema.

import { type Field, INVALID, type TrialResults } from "../model/field.js";
import { expandHome, hasStrayQuote } from "../platform.js";
import type { GivenValue } from "../sources/given.js";
import { resolvePath, withoutQuote } from "../sources/paths.js";
import { unicodePattern } from "../text/unicode.js";
import { type Conversion, convertAll } from "../values/convert.js";
import { parseJson } from "../values/json.js";
import { Mismatch } from "../values/mismatch.js";
import type { RawValue } from "../values/raw.js";

const controlCharacter = unicodePattern("\\p{Cc}");

/** The field's input, `undefined` if none was given, or a `Mismatch`. Without `trials`, no code of the author's runs. */
export function inputOf(field: Field, given: GivenValue | undefined, trials?: TrialResults): unknown {
  if (!given) return undefined;
  if (given.error) return INVALID;
  const fromVariable = given.source.kind === "env";
  const json = fromVariable ? jsonInVariable(field, given.raws[0] as string) : undefined;
  const toPath = field.meta.path ? pathReader(given, json !== undefined) : undefined;
  if (json) return convertAll(field, [json], { trials, toPath, fromVariable, text: given.raws[0] as string });
  return convertAll(field, given.raws, { trials, toPath, fromVariable, fromFile: !!given.file });
}

/** In JSON and in a `.env` file, "C:\new" is valid, and holds a line break. This is how to keep the backslash there. */
function backslashCure({ file, source }: GivenValue, isJson: boolean): string | undefined {
  if (file || isJson) return "with each backslash doubled";
  if (source.file) return "in single quotes, which keep a backslash";
  return undefined;
}

function pathReader(given: GivenValue, isJson: boolean): Conversion["toPath"] {
  const { file, source } = given;
  const cure = backslashCure(given, isJson);
  return (text, type) => {
    if (cure && controlCharacter().test(text)) return new Mismatch(text, type, `a path ${cure}`);
    if (hasStrayQuote(text)) return new Mismatch(text, type, withoutQuote(source));
    return file ? resolvePath(expandHome(text), file.folder) : expandHome(text);
  };
}

/** A variable can hold a list's items, or a record's pairs, as JSON. */
function jsonInVariable(field: Field, text: string): RawValue | undefined {
  const { type, meta } = field;
  const opener = type.kind === "record" ? "{" : type.kind === "list" && meta.separator !== false && "[";
  if (!opener || !text.trimStart().startsWith(opener)) return undefined;
  try {
    // Our own parser keeps a number's digits, but would also let comments pass.
    JSON.parse(text);
    const json = parseJson(text);
    const value = convertAll(field, [json], { fromVariable: true });
    return value instanceof Mismatch || value === INVALID ? undefined : json;
  } catch {
    return undefined;
  }
}

/** The same, with a default from `remap` in place of nothing. */
export function inputOrRemapped(field: Field, given: GivenValue | undefined, trials: TrialResults): unknown {
  if (given || field.remappedDefault === undefined) return inputOf(field, given, trials);
  return convertAll(field, [field.remappedDefault as RawValue], { trials, fromFile: true });
}
