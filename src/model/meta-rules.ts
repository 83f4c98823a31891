// What each option of a field must be.

import type { FieldMeta } from "../api/specs.js";
import { getOwn, type PlainObject } from "./objects.js";
import {
  BOOLEAN,
  either,
  FUNCTION,
  filledListOf,
  listOf,
  NAME,
  oneOrList,
  orFalse,
  type Rule,
  type Rules,
  SHORT,
  TEXT,
} from "./options.js";

const OTHER_NAMES: Rule = { ...listOf(NAME), flagOnly: true, isInUse: (value) => (value as string[]).length > 0 };

export const META_RULES: Rules<FieldMeta> = {
  help: TEXT,
  placeholder: TEXT,
  hidden: BOOLEAN,
  defaultText: { ...orFalse(TEXT), since: 3, isInUse: () => true, sharedKey: true },
  // Every core takes one letter.
  short: { ...orFalse(oneOrList(SHORT)), since: 2, isInUse: Array.isArray },
  type: {
    expected: '"string", "number", "integer", "bigint" or "boolean"',
    test: (value) => ["string", "number", "integer", "bigint", "boolean"].includes(value as string),
  },
  json: { ...BOOLEAN, since: 2, sharedKey: true },
  greedy: { ...BOOLEAN, since: 2, sharedKey: true, flagOnly: true },
  allowDash: { ...BOOLEAN, since: 5, sharedKey: true, flagOnly: true },
  negated: { ...TEXT, since: 2, sharedKey: true, flagOnly: true },
  negatedShort: { ...SHORT, since: 2, sharedKey: true, flagOnly: true },
  name: NAME,
  aliases: OTHER_NAMES,
  oldNames: { ...OTHER_NAMES, since: 5, sharedKey: true },
  required: BOOLEAN,
  choices: listOf(TEXT),
  separator: orFalse({
    expected: "a string that is not empty",
    test: (value) => typeof value === "string" && value !== "",
  }),
  count: { ...BOOLEAN, flagOnly: true },
  bare: { ...TEXT, flagOnly: true },
  positional: {
    expected: 'true, false or "trailing"',
    test: (value) => typeof value === "boolean" || value === "trailing",
  },
  env: { ...orFalse(either(NAME, filledListOf(NAME))), since: 5, isInUse: Array.isArray },
  argvOnly: { ...BOOLEAN, since: 4, sharedKey: true },
  secret: BOOLEAN,
  path: BOOLEAN,
  deprecated: TEXT,
  conflicts: listOf(NAME),
  requires: listOf(NAME),
  complete: FUNCTION,
};

/** Our options among a schema's metadata, where other tools keep their keys too. */
export function pickOptions(found: PlainObject): FieldMeta {
  const meta: PlainObject = { help: found.description };
  for (const [key, value] of Object.entries(found)) {
    const rule = getOwn<Rule>(META_RULES, key);
    if (rule && key !== "type" && (!rule.sharedKey || rule.test(value))) meta[key] = value;
  }
  // JSON Schema, and so zod, has `deprecated` as a boolean.
  if (typeof meta.deprecated === "boolean") meta.deprecated = meta.deprecated ? "" : undefined;
  return meta;
}
