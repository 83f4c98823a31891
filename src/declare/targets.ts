// What a name in `conflicts` or `requires` refers to.

import type { Field } from "../model/field.js";
import type { Flag } from "../model/flag.js";
import { kebab } from "../model/names.js";
import { covers } from "../model/scope.js";
import type { FlagTable } from "./table.js";

export interface Target {
  readonly field: Field;
  /** It was written `no-x`, and means the flag turned off. */
  readonly negated: boolean;
}

/** Takes a long name, an alias, a `no-` form, or any of them spelt as a config file's key. Prefers `command`'s flags. */
export function findTarget(name: string, table: FlagTable, command: string): Target | undefined {
  const key = kebab(name);
  const byKey = (each: string, negated: boolean): (Target & { flag: Flag })[] =>
    table.fileKeys.flagsFor(each).map((flag) => ({ flag, field: flag.fields[0], negated }));
  const exact = table.findEverywhere(`--${name}`);
  const candidates = exact.length
    ? exact
    : [...byKey(key, false), ...(key.startsWith("no-") ? byKey(key.slice(3), true) : [])].filter(
        ({ flag, negated }) => !negated || flag.spellings.some((spelling) => spelling.negated),
      );
  return candidates.find(({ flag }) => covers(flag, command)) ?? candidates[0];
}

/** The target as it can be typed after `--`. */
export function typedTarget(name: string, table: FlagTable, command: string): string {
  const target = table.findEverywhere(`--${name}`).length ? undefined : findTarget(name, table, command);
  return target ? `${target.negated ? "no-" : ""}${target.field.name}` : name;
}
