// The spellings that a field asks for.

import { arityOf, configChoicesOf, type Field, shortsOf } from "../model/field.js";
import type { Flag, Spelling } from "../model/flag.js";
import { NONE } from "../model/objects.js";

export function newFlag(field: Field, scope: string): Flag {
  return {
    scope,
    alone: !!field.config.alone,
    fields: [field],
    spellings: [],
    variables: [],
    choices: configChoicesOf(field),
  };
}

export function newSpelling(spelling: string, field: Field, flag: Flag, since: number): Spelling {
  const negated = isNegation(spelling, field);
  return {
    text: spelling,
    negated,
    arity: negated ? "nothing" : arityOf(field),
    greedy: !negated && !!field.meta.greedy,
    isOld: !!field.meta.oldNames && isOldName(spelling, field),
    field,
    flag,
    since,
  };
}

export function spellingsOf({ name, long, type, meta }: Field): string[] {
  const { aliases: current = NONE, oldNames, positional, negated, negatedShort } = meta;
  const aliases = oldNames ? [...current, ...oldNames] : current;
  const spellings = [long];
  for (const alias of aliases) spellings.push(`--${alias}`);
  if ((type.kind === "boolean" && !positional) || negated !== undefined) {
    for (const each of [name, ...aliases]) if (!each.startsWith("no-")) spellings.push(`--no-${each}`);
  }
  for (const letter of shortsOf(meta)) spellings.push(`-${letter}`);
  if (negatedShort) spellings.push(`-${negatedShort}`);
  return spellings;
}

export function isNegation(spelling: string, { long, meta }: Field): boolean {
  if (spelling[1] !== "-") return spelling[1] === meta.negatedShort;
  const name = spelling.slice(2);
  return spelling !== long && name.startsWith("no-") && !meta.aliases?.includes(name) && !meta.oldNames?.includes(name);
}

export function isOldName(spelling: string, field: Field): boolean {
  return spelling[1] === "-" && !!field.meta.oldNames?.includes(spelling.slice(isNegation(spelling, field) ? 5 : 2));
}
