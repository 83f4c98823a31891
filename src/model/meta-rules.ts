// What each option of a field must be.

import type { FieldMeta } from "../api/specs.js";
import type { Plain } from "./objects.js";
import { BOOLEAN, FUNCTION, listOf, NAME, orFalse, type Rules, SHORT, TEXT } from "./options.js";

export const META_RULES: Rules<FieldMeta> = {
  help: TEXT,
  placeholder: TEXT,
  hidden: BOOLEAN,
  short: orFalse(SHORT),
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

/** Our options among a schema's metadata, where other tools keep their keys too. */
export function pickOptions(found: Plain): FieldMeta {
  const meta: Plain = { help: found.description };
  for (const key of Object.keys(found)) if (Object.hasOwn(META_RULES, key)) meta[key] = found[key];
  // JSON Schema, and so zod, has `deprecated` as a boolean.
  if (typeof meta.deprecated === "boolean") meta.deprecated = meta.deprecated ? "" : undefined;
  return meta;
}
