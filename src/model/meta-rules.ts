// What each option of a field must be.

import type { FieldMeta } from "../api/specs.js";
import { getOwn, type PlainObject } from "./objects.js";
import { BOOLEAN, FUNCTION, listOf, NAME, oneOrList, orFalse, type Rule, type Rules, SHORT, TEXT } from "./options.js";

export const META_RULES: Rules<FieldMeta> = {
  help: TEXT,
  placeholder: TEXT,
  hidden: BOOLEAN,
  short: orFalse(oneOrList(SHORT)),
  type: [
    '"string", "number", "integer", "bigint" or "boolean"',
    (value) => ["string", "number", "integer", "bigint", "boolean"].includes(value as string),
  ],
  json: BOOLEAN,
  greedy: BOOLEAN,
  negated: TEXT,
  negatedShort: SHORT,
  name: NAME,
  aliases: listOf(NAME),
  required: BOOLEAN,
  choices: listOf(TEXT),
  separator: orFalse(["a string that is not empty", (value) => typeof value === "string" && value !== ""]),
  count: BOOLEAN,
  bare: TEXT,
  positional: ['true, false or "trailing"', (value) => typeof value === "boolean" || value === "trailing"],
  env: orFalse(NAME),
  secret: BOOLEAN,
  path: BOOLEAN,
  deprecated: TEXT,
  conflicts: listOf(NAME),
  requires: listOf(NAME),
  complete: FUNCTION,
};

/** Schemas had these keys for other tools before they were ours, so a value that does not fit is passed by. */
const OTHERS_TOO = ["json", "greedy", "negated", "negatedShort"];

/** Our options among a schema's metadata, where other tools keep their keys too. */
export function pickOptions(found: PlainObject): FieldMeta {
  const meta: PlainObject = { help: found.description };
  for (const [key, value] of Object.entries(found)) {
    const rule = getOwn<Rule>(META_RULES, key);
    if (rule && key !== "type" && (!OTHERS_TOO.includes(key) || rule[1](value))) meta[key] = value;
  }
  // JSON Schema, and so zod, has `deprecated` as a boolean.
  if (typeof meta.deprecated === "boolean") meta.deprecated = meta.deprecated ? "" : undefined;
  return meta;
}
