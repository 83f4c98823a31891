// Finds the values that were given for a deprecated flag, or under an old name.

import { isOldKey } from "../declare/file-keys.js";
import type { WarningRecord } from "../diagnostics/records.js";
import type { Field } from "../model/field.js";
import { envName } from "../model/names.js";
import type { ResolvedConfig } from "../resolve/resolve.js";
import { oldVariablesOf, type Sources } from "../sources/find-value.js";
import { type GivenValue, placeOf } from "../sources/given.js";

export function outdatedInput({ fields, sources }: ResolvedConfig): WarningRecord[] {
  const warnings: WarningRecord[] = [];
  for (const { field, given } of fields) {
    if (!given) continue;
    const advice = field.meta.deprecated;
    if (advice !== undefined) warnings.push({ kind: "deprecated-flag", place: placeOf(field, given), advice });
    if (sources.table.hasOldNames) warnings.push(...oldName(field, given, sources));
  }
  return warnings;
}

function oldName(field: Field, given: GivenValue, sources: Sources): WarningRecord[] {
  const { source, occurrences, entry } = given;
  const place = placeOf(field, given);
  const renamed = (newName: string, spelling?: string): WarningRecord[] => [
    { kind: "old-name", place: { ...place, spelling }, newName },
  ];
  const old = occurrences?.find(({ match }) => match?.isOld);
  if (old) return renamed(old.match?.negated ? `--no-${field.name}` : field.long, old.spelling);
  const flags = sources.table.flagsOf(field, sources.binding.route.command);
  if (entry) return flags.every((flag) => isOldKey(entry.key, flag)) ? renamed(`"${field.name}"`) : [];
  const variable = oldVariablesOf(field, sources).find((name) => [name, `${name}_FILE`].includes(source.name ?? ""));
  return variable ? renamed(envName(sources.envPrefix ?? "", field.name) + source.name?.slice(variable.length)) : [];
}
