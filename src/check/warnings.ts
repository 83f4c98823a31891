// Finds input that is legal, and that the user should still hear about.

import type { Binding } from "../argv/bind.js";
import type { WarningRecord } from "../diagnostics/records.js";
import { valueTextOf } from "../diagnostics/user-text.js";
import type { Command } from "../model/command.js";
import { listedValuesOf } from "../model/field.js";
import { deepEqual, valueAt } from "../model/objects.js";
import { givenNow } from "../resolve/field.js";
import { inputOf } from "../resolve/input.js";
import type { ResolvedConfig } from "../resolve/resolve.js";
import type { Sources } from "../sources/find-value.js";
import { type GivenValue, placeOf } from "../sources/given.js";

export function deprecatedFlags({ fields }: ResolvedConfig): WarningRecord[] {
  const warnings: WarningRecord[] = [];
  for (const { field, given } of fields) {
    const advice = field.meta.deprecated;
    if (advice !== undefined && given) warnings.push({ kind: "deprecated-flag", place: placeOf(field, given), advice });
  }
  return warnings;
}

/** The warnings of the final check. */
export function findWarnings(configs: readonly ResolvedConfig[], sources: Sources): WarningRecord[] {
  const { binding } = sources;
  return [
    ...deprecatedCommands(binding.route.command),
    ...wordsMeantAsValues(binding),
    ...lateVariables(configs, sources),
  ];
}

function deprecatedCommands({ path, spec, parent }: Command): WarningRecord[] {
  const above = parent ? deprecatedCommands(parent) : [];
  if (spec?.deprecated === undefined) return above;
  return [...above, { kind: "deprecated-command", command: path, advice: spec.deprecated }];
}

/** `--raw false a.txt` reads as a switch and two files, which is legal and rarely meant. */
function wordsMeantAsValues({ wordsAfterFlags, args }: Binding): WarningRecord[] {
  const warnings: WarningRecord[] = [];
  for (const { index, after, field: positional } of wordsAfterFlags) {
    const { match, spelling, attached } = after;
    if (!match || match.negated || spelling[1] !== "-" || attached !== undefined) continue;
    const text = args[index] as string;
    const { field, arity } = match;
    const suitsFlag =
      field.type.kind === "boolean"
        ? /^(true|false)$/i.test(text)
        : arity === "attached" && listedValuesOf(field.type).includes(text);
    if (!suitsFlag) continue;
    const word = valueTextOf(text, { field }, { field: positional });
    warnings.push({ kind: "word-after-flag", word, spelling, positional });
  }
  return warnings;
}

/** A variable that was set after it was read, as by a `.env` loader that runs too late, and that would now count. */
function lateVariables(configs: readonly ResolvedConfig[], sources: Sources): WarningRecord[] {
  const { variables, table } = sources;
  if (!variables.hasChanged()) return [];
  const warnings: WarningRecord[] = [];
  const configFlag = table.builtins.config;
  if (configFlag?.meta.env && variables.hasChanged(configFlag.meta.env))
    warnings.push({ kind: "late-variable", variable: configFlag.meta.env, field: configFlag });

  const sourcesNow = { ...sources, variables: variables.readAfresh() };
  const hasChanged = (given?: GivenValue): boolean =>
    given?.source.kind === "env" && variables.hasChanged(given.source.name);
  for (const { fields, value } of configs) {
    for (const resolved of fields) {
      const { field, given: before } = resolved;
      const now = givenNow(resolved, sourcesNow);
      const variable = [now, before].find(hasChanged)?.source.name;
      if (!variable) continue;
      // A switch with no default of its own is still off when nothing gives it.
      const unset =
        field.fallback() ?? (field.type.kind === "boolean" && !before ? valueAt(value, field.path) : undefined);
      if (!deepEqual(inputOf(field, before) ?? unset, inputOf(field, now) ?? unset))
        warnings.push({ kind: "late-variable", variable, field });
    }
  }
  return warnings;
}
