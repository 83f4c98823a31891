// Finds variables and files that probably do not give what was meant.

import type { WarningRecord } from "../diagnostics/records.js";
import { pathText } from "../diagnostics/user-text.js";
import type { Command } from "../model/command.js";
import { deepEqual, valueAt } from "../model/objects.js";
import { givenNow } from "../resolve/field.js";
import { inputOf } from "../resolve/input.js";
import type { ResolvedConfig } from "../resolve/resolve.js";
import type { Sources } from "../sources/find-value.js";
import type { GivenValue } from "../sources/given.js";
import { envFileWarnings } from "./env-file-warnings.js";
import { mistakenVariables } from "./unread-variables.js";

/** `configs` are the `active` ones, and any other that the program has read. */
export function sourceWarnings(
  configs: readonly ResolvedConfig[],
  active: readonly ResolvedConfig[],
  sources: Sources,
  root: Command,
): WarningRecord[] {
  const { variables, envPrefix, envFiles, files } = sources;
  const warnings: WarningRecord[] = [];
  if (variables.hasChanged()) warnings.push(...lateVariables(configs, sources));
  if (envPrefix) warnings.push(...mistakenVariables(active, sources, root));
  if (envFiles.length) warnings.push(...envFileWarnings(active, sources));
  for (const { path, exportsNothing } of files)
    if (exportsNothing) warnings.push({ kind: "empty-module", file: pathText(path) });
  return warnings;
}

/** A variable that was set after it was read, as by a `.env` loader that runs too late, and that would now count. */
function lateVariables(configs: readonly ResolvedConfig[], sources: Sources): WarningRecord[] {
  const { variables, table } = sources;
  const warnings: WarningRecord[] = [];
  const configFlag = table.builtins.config;
  const naming = configFlag?.meta.env;
  if (configFlag && typeof naming === "string" && variables.hasChanged(naming))
    warnings.push({ kind: "late-variable", variable: naming, field: configFlag });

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
