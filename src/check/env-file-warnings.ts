// Finds the lines of `.env` files that decide an active flag's value, and probably not as their writer meant.

import type { DoubtfulLine, WarningRecord } from "../diagnostics/records.js";
import { isPlain, NONE, valueAt } from "../model/objects.js";
import type { ResolvedField } from "../resolve/field.js";
import type { ResolvedConfig } from "../resolve/resolve.js";
import type { EnvFile } from "../sources/env-file.js";
import { oldVariablesOf, type Sources, variablesOf } from "../sources/find-value.js";
import type { GivenValue } from "../sources/given.js";
import { fileVariablesOf } from "../sources/secret-files.js";

export function envFileWarnings(active: readonly ResolvedConfig[], sources: Sources): WarningRecord[] {
  const hasDoubts = sources.envFiles.some((file) => file.doubtfulLines.length);
  return [...(hasDoubts ? doubtfulLines(active, sources) : NONE), ...references(active, sources)];
}

/** For a secret, also those that name its file. */
function allVariablesOf({ field }: ResolvedField, sources: Sources): readonly string[] {
  const { table, binding, envPrefix, secretFiles } = sources;
  const names = [...variablesOf(field, sources), ...oldVariablesOf(field, sources)];
  if (!secretFiles || !table.isSecret(field)) return names;
  return [...names, ...fileVariablesOf(names, table, binding.route.command.path, envPrefix)];
}

function doubtfulLines(active: readonly ResolvedConfig[], sources: Sources): WarningRecord[] {
  const { envFiles } = sources;
  const readers = new Map<string, ResolvedField>();
  for (const each of active.flatMap(({ fields }) => fields))
    for (const name of each.isChosen ? allVariablesOf(each, sources) : NONE) readers.set(name, each);

  const matters = ({ variable, line, problem }: DoubtfulLine, file: EnvFile): boolean => {
    const reader = readers.get(variable);
    const source = reader?.given?.source;
    if (!reader || reader.overridden || source?.kind === "argv" || (source?.kind === "env" && !source.file))
      return false;
    const isSetInLaterFile = envFiles.slice(envFiles.indexOf(file) + 1).some((later) => later.variables.has(variable));
    const setOnLine = file.variables.get(variable)?.line;
    return !isSetInLaterFile && (setOnLine === undefined || (setOnLine <= line && problem !== "swallowed"));
  };
  return envFiles.flatMap((file) =>
    file.doubtfulLines
      .filter((each) => matters(each, file))
      .map((each): WarningRecord => ({ kind: "env-line", file: file.path, ...each })),
  );
}

/** The values that hold a reference to another variable, which the program has not expanded either. */
function references(active: readonly ResolvedConfig[], { envFiles, namedFiles }: Sources): WarningRecord[] {
  const warningFor = (given: GivenValue | undefined): WarningRecord[] => {
    const { name: variable = "", file } = given?.source ?? {};
    const assignment = envFiles.find(({ path }) => path === file)?.variables.get(variable);
    if (!file || !assignment?.hasReference) return [];
    return [{ kind: "env-line", file, variable, line: assignment.line, problem: "reference" }];
  };
  const ofConfig = (resolved: ResolvedConfig): WarningRecord[] =>
    resolved.fields.flatMap((each) => warningFor(each.given).filter(() => !isReplaced(each, resolved)));
  return [...warningFor(namedFiles), ...active.flatMap(ofConfig)];
}

function isReplaced({ field }: ResolvedField, { config, value, errors }: ResolvedConfig): boolean {
  if (errors.length || (field.type.caught && !field.transformed)) return false;
  return !holdsReference(config.reshaped ? value : valueAt(value, field.path));
}

/** A URL encodes the brace. */
function holdsReference(output: unknown): boolean {
  if (Array.isArray(output) || output instanceof Set) return [...output].some(holdsReference);
  if (isPlain(output)) return Object.entries(output).some(holdsReference);
  return (typeof output === "string" || output instanceof URL) && /\$(\{|%7B)/.test(String(output));
}
