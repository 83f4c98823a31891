import type { Binding } from "../argv/bind.js";
import type { FlagTable } from "../declare/table.js";
import type { Command } from "../model/command.js";
import { type Field, labelOf, listedValuesOf } from "../model/field.js";
import { deepEqual, NONE, valueAt } from "../model/objects.js";
import { inputOf } from "../resolve/input.js";
import { gatherAll, type ResolvedConfig } from "../resolve/resolve.js";
import type { Sources } from "../sources/find-value.js";
import { placeOf } from "../sources/given.js";
import { pasteable, quote } from "../text/echo.js";
import { plainText } from "../text/styles.js";
/** Something to tell the user, which does not stop the run. Each `topic` is told once. */
export interface Warning {
  readonly topic: string;
  readonly message: string;
}

export function deprecationsOf({ config, given }: ResolvedConfig): readonly Warning[] {
  if (config.fields.every(({ meta }) => meta.deprecated === undefined)) return NONE;
  const warnings: Warning[] = [];
  for (const [i, field] of config.fields.entries()) {
    const { deprecated } = field.meta;
    if (deprecated === undefined || !given[i]) continue;
    const from = given[i].source.kind === "argv" ? "" : ` (from ${placeOf(field, given[i])})`;
    const message = `${labelOf(field)}${from} is deprecated${deprecated && `: ${plainText(deprecated)}`}`;
    warnings.push({ topic: field.long, message });
  }
  return warnings;
}

/** Those of the final check. */
export function warningsOf(reads: readonly ResolvedConfig[], sources: Sources): readonly Warning[] {
  const { binding, table, variables } = sources;
  let warnings = deprecatedCommands(binding.route.command);
  if (binding.wordsAfterFlags.length) warnings = warnings.concat(wordsMeantAsValues(binding, table));
  if (variables.hasChanged()) warnings = warnings.concat(lateVariables(reads, sources));
  return warnings;
}

function deprecatedCommands(command: Command): readonly Warning[] {
  if (!command.parent) return NONE;
  const { path, spec, parent } = command;
  if (spec?.deprecated === undefined) return deprecatedCommands(parent);
  const message = `the command "${path}" is deprecated${spec.deprecated && `: ${plainText(spec.deprecated)}`}`;
  return [...deprecatedCommands(parent), { topic: message, message }];
}

/** `--raw false a.txt` reads as a switch and two files, which is legal and rarely meant. */
function wordsMeantAsValues({ wordsAfterFlags, args }: Binding, table: FlagTable): Warning[] {
  const warnings: Warning[] = [];
  for (const { index, after, field } of wordsAfterFlags) {
    const { match, spelling, attached } = after;
    if (!match || match.negated || spelling[1] !== "-" || attached !== undefined) continue;
    const word = args[index] as string;
    const { type } = match.field;
    const fits =
      type.kind === "boolean"
        ? /^(true|false)$/i.test(word)
        : match.arity === "attached" && listedValuesOf(type).includes(word);
    if (!fits) continue;
    const shown = table.isSecret(field) || table.isSecret(match.field) ? "…" : word;
    const message = `${quote(shown)} after ${spelling} is read as ${labelOf(field)}; to give it to the flag, type ${spelling}=${pasteable(shown)}`;
    warnings.push({ topic: message, message });
  }
  return warnings;
}

/** A variable that was set after it was read, as by a `.env` loader that runs too late, and would now count. */
function lateVariables(reads: readonly ResolvedConfig[], sources: Sources): Warning[] {
  const now = { ...sources, variables: sources.variables.readAfresh() };
  const late = (name: string, label: string): Warning => ({
    topic: name,
    message: `${name} changed after ${label} was read, and the change is ignored; set it before the first get(), or use envFiles`,
  });
  const { config } = sources.table.builtins;
  const forFile =
    config?.meta.env && sources.variables.hasChanged(config.meta.env) ? [late(config.meta.env, config.long)] : [];
  const forFields = reads.flatMap((read) =>
    gatherAll(read.config, now, read.overrides).flatMap((given, i) => {
      const field = read.config.fields[i] as Field;
      const before = read.given[i];
      const name = [given, before].find(
        (each) => each?.source.kind === "env" && sources.variables.hasChanged(each.source.name),
      )?.source.name;
      const unset = (): unknown =>
        field.fallback() ?? (field.type.kind === "boolean" && !before ? valueAt(read.value, field.path) : undefined);
      if (!name || deepEqual(inputOf(field, before) ?? unset(), inputOf(field, given) ?? unset())) return [];
      return late(name, labelOf(field));
    }),
  );
  return [...forFile, ...forFields];
}
