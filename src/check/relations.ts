// `conflicts` and `requires`.

import type { Declared } from "../declare/declared.js";
import { findTarget, type Target } from "../declare/targets.js";
import type { Findings, WarningRecord } from "../diagnostics/records.js";
import { hasUnloadedCommand } from "../model/command.js";
import { type Declaration, type Field, labelOf, switchMeans } from "../model/field.js";
import { kebab } from "../model/names.js";
import { append, NONE } from "../model/objects.js";
import type { ResolvedField } from "../resolve/field.js";
import { inputOf } from "../resolve/input.js";
import type { ResolvedConfig } from "../resolve/resolve.js";
import { placeOf } from "../sources/given.js";
import { isTypoOf } from "../text/suggest.js";

export function hasRelations({ field: { meta }, given }: ResolvedField): boolean {
  return !!given && !!(meta.conflicts ?? meta.requires);
}

export function checkRelations(
  found: Findings,
  configs: readonly ResolvedConfig[],
  declared: Declared,
  command: string,
): void {
  const { table } = declared;
  const fields = configs.flatMap((resolved) => resolved.fields.filter(({ isChosen }) => isChosen));
  const subjects = fields.filter((each) => hasRelations(each) && isInUse(each));
  const byName = new Map<string, ResolvedField[]>();
  for (const each of fields) append(byName, each.field.name, each);

  const pairs = new Set<string>();
  for (const { field, given } of subjects) {
    const place = placeOf(field, given);
    const lookUp = (name: string): { target?: Target; sharers: readonly ResolvedField[] } => {
      const target = findTarget(name, table, command);
      if (!target) found.warnings.push(...misspeltTarget(name, field, declared));
      return { target, sharers: byName.get(target?.field.name ?? "") ?? NONE };
    };
    for (const name of field.meta.conflicts ?? NONE) {
      const { target, sharers } = lookUp(name);
      const other = sharers.find(target?.negated ? isTurnedOff : isInUse);
      const pair = [field.name, other?.field.name].sort().join(" ");
      if (!other || other.field.name === field.name || pairs.has(pair)) continue;
      pairs.add(pair);
      found.errors.push({ kind: "conflict", place, other: placeOf(other.field, other.given) });
    }
    for (const name of field.meta.requires ?? NONE) {
      const { target, sharers } = lookUp(name);
      // A worker thread has no values for the main thread's configs.
      const isElsewhere = target?.field.config.isInherited && !sharers.length;
      if (isElsewhere || (target && isMet(target, sharers, field.config))) continue;
      const needed = !target ? `--${name}` : target.negated ? `--no-${target.field.name}` : labelOf(target.field);
      found.errors.push({ kind: "missing-dependency", place, needed });
    }
  }
}

/** A switch that is given as false changes nothing, unless it is on by default. */
function isInUse(resolved: ResolvedField): boolean {
  const { field, given } = resolved;
  return !!given && (field.type.kind !== "boolean" || !isTurnedOff(resolved) || isOnByDefault(field));
}

/** A switch that is given as false, or another flag that is last given in its `--no-` form. */
function isTurnedOff({ field, given }: ResolvedField): boolean {
  if (field.type.kind === "boolean") return switchMeans(field.type, inputOf(field, given), false);
  return !!given?.occurrences?.at(-1)?.match?.negated;
}

function isOnByDefault(field: Field): boolean {
  return switchMeans(field.type, field.fallback(), true);
}

/** `sharers` are the target's fields in the active configs. `asker` is the config that requires it. */
function isMet({ field, negated }: Target, sharers: readonly ResolvedField[], asker: Declaration): boolean {
  if (sharers.some(({ overridden }) => overridden)) return true;
  const isSwitch = field.type.kind === "boolean";
  const given = sharers.find((each) => each.given);
  if (given) return isSwitch || negated ? isTurnedOff(given) === negated : true;
  const own = sharers.filter((each) => each.field.config === asker);
  const deciders = own.length ? own : sharers;
  return isSwitch && deciders.length > 0 && deciders.every((each) => isOnByDefault(each.field) !== negated);
}

/** A target that names no flag may belong to a plugin that is not installed, so only a near miss gets a warning. */
function misspeltTarget(target: string, field: Field, { table, root }: Declared): WarningRecord[] {
  if (hasUnloadedCommand(root)) return [];
  const ownKeys = [field.name, ...(field.meta.aliases ?? NONE)].map(kebab);
  const [, negation = "", key = ""] = /^(no-)?(.*)/.exec(kebab(target)) ?? [];
  const similar = table.fileKeys.allKeys().find((each) => !ownKeys.includes(each) && isTypoOf(key, each));
  return similar ? [{ kind: "misspelt-target", field, target, similar: negation + similar }] : [];
}
