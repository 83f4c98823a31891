// The forms that `dialect: "yargs"` adds to the grammar.

import { BUILTIN } from "../declare/builtins.js";
import type { FlagTable } from "../declare/table.js";
import type { Field } from "../model/field.js";
import type { Spelling } from "../model/flag.js";
import { isName, kebab } from "../model/names.js";
import type { LookupScope } from "../model/scope.js";

/** No flag's name is this long, so a dot further on is part of a key. */
const LONGEST_NAME = 256;

/** What an undeclared long spelling means: a record with a key, or a flag in kebab case. */
export function respell(
  typed: string,
  find: (spelling: string) => Spelling | undefined,
): { match: Spelling; recordKey?: string } | undefined {
  if (!/[A-Z.]/.test(typed)) return undefined;
  const findAnyCase = (text: string): Spelling | undefined =>
    isName(text.slice(2)) ? (find(text) ?? find(`--${kebab(text.slice(2))}`)) : undefined;
  const whole = findAnyCase(typed);
  // A record's own name may be dotted too, as in `--build.env.key`, so the longest name counts.
  const lastPlace = Math.min(typed.length - 2, LONGEST_NAME);
  for (let dot = typed.lastIndexOf(".", lastPlace); dot > 0; dot = typed.lastIndexOf(".", dot - 1)) {
    const match = findAnyCase(typed.slice(0, dot));
    if (match?.field.type.kind !== "record" || match.negated) continue;
    const recordKey = typed.slice(dot + 1);
    if (whole?.flag.fields.some((field) => isNestedAs(field, recordKey))) break;
    return { match, recordKey };
  }
  return whole && { match: whole };
}

/** The declared spelling that this one stands for under a dialect, or else this one. For hints, which look anywhere. */
export function declaredForm(
  typed: string,
  table: FlagTable,
  { hasDialect }: { readonly hasDialect: boolean },
): string {
  const find = (spelling: string): Spelling | undefined => table.findEverywhere(spelling)[0];
  if (!hasDialect || !typed.startsWith("--") || find(typed)) return typed;
  return respell(typed, find)?.match.text ?? typed;
}

/** Whether the field's name has `inner` as a part of its own, below an object or a prefix: `env.file`, not `envFile`. */
function isNestedAs({ path, name, config }: Field, inner: string): boolean {
  const tail = kebab(inner);
  if (config.prefix && name === `${kebab(config.prefix)}-${tail}`) return true;
  return path.some((_, depth) => path.slice(depth).map(kebab).join("-") === tail);
}

/** `--features.fast`, in a record of booleans, needs no value. */
export function isKeyOfSwitches({ field: { type } }: Spelling, recordKey: string | undefined): boolean {
  return recordKey !== undefined && type.kind === "record" && type.item.kind === "boolean";
}

/** Whether a switch takes a `true` or `false` that follows it. */
export function takesBooleanWord({ field, negated }: Spelling, table: FlagTable, scope: LookupScope): boolean {
  if (field.type.kind !== "boolean" || negated || field.config === BUILTIN) return false;
  return table.flagsOf(field, scope).every((flag) => flag.fields.every(({ meta }) => meta.greedy !== false));
}
