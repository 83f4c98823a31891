// The final check: everything that is wrong with the input, once every module is loaded.

import { isMissedValue } from "../argv/scan.js";
import type { Declared } from "../declare/declared.js";
import type { ErrorRecord, Findings, KeyError, WarningRecord } from "../diagnostics/records.js";
import { hasUnloadedCommand } from "../model/command.js";
import { type Field, labelOf } from "../model/field.js";
import { NONE } from "../model/objects.js";
import { isActive } from "../model/scope.js";
import type { ResolvedField } from "../resolve/field.js";
import { isUpToDate, type ResolvedConfig } from "../resolve/resolve.js";
import type { Sources } from "../sources/find-value.js";
import { argumentWarnings } from "./argument-warnings.js";
import { builtinValue, checkBuiltins } from "./builtins.js";
import { checkKeys } from "./keys.js";
import { checkRelations, hasRelations } from "./relations.js";
import { sourceWarnings } from "./source-warnings.js";
import { checkStale } from "./stale.js";
import { checkUnclaimed } from "./unclaimed.js";
import { checkUnions } from "./unions.js";
import { unreadVariables } from "./unread-variables.js";
import { valueWarnings } from "./value-warnings.js";

export interface CheckResult {
  readonly sources: Sources;
  /** The configs of the command that runs. */
  readonly active: readonly ResolvedConfig[];
  readonly errors: readonly ErrorRecord[];
  /** Kept apart, because a lazy command may yet declare these keys. */
  readonly unknownKeys: readonly KeyError[];
  /** The lazy commands that were asked for those keys, and failed to load. */
  readonly failedCommands?: readonly string[];
  /** They are shown even beside an error, which they may explain. */
  readonly warnings: readonly WarningRecord[];
  /** The value of `--print-config`, if argv has it. */
  readonly printFormat?: unknown;
}

export interface CheckInput {
  readonly declared: Declared;
  readonly sources: Sources;
  /** Files that cannot be read, and the like. */
  readonly sourceErrors: readonly ErrorRecord[];
  /** The active configs, and any other whose value the program has seen. */
  readonly configs: readonly ResolvedConfig[];
}

/** What is wrong with the configs themselves, apart from the rest of the command line. */
interface ConfigFindings {
  readonly active: readonly ResolvedConfig[];
  readonly valueErrors: readonly ErrorRecord[];
  readonly staleReads: readonly ErrorRecord[];
  /** From `conflicts`, `requires` and unions. */
  readonly combinations: Findings;
}

function checkConfigs({ declared, sources, configs }: CheckInput): ConfigFindings {
  const { binding } = sources;
  const active: ResolvedConfig[] = [];
  const valueErrors: ErrorRecord[] = [];
  // By their advice, since one late declaration can spoil many configs.
  let staleReads: Map<string, ErrorRecord> | undefined;
  for (const resolved of configs) {
    const stale = isUpToDate(resolved, sources) ? undefined : checkStale(resolved, sources);
    if (stale && !staleReads?.has(stale.cause)) staleReads = (staleReads ?? new Map()).set(stale.cause, stale.error);
    if (!isActive(resolved.config, binding.route.command.path)) continue;
    active.push(resolved);
    if (!stale) for (const error of resolved.errors) valueErrors.push(error);
  }
  const combinations = checkCombinations(active, declared, sources);
  return { active, valueErrors, staleReads: staleReads ? [...staleReads.values()] : NONE, combinations };
}

export function checkCombinations(active: readonly ResolvedConfig[], declared: Declared, sources: Sources): Findings {
  const found: Findings = { errors: [], warnings: [] };
  if (someField(active, hasRelations)) checkRelations(found, active, declared, sources.binding.route.command.path);
  if (someField(active, ({ field }) => !!field.onlyFor)) checkUnions(found, active, sources);
  return found;
}

/** For a worker thread. The main thread answers for the command line as a whole, and gives the warnings. */
export function checkOwnConfigs(input: CheckInput): CheckResult {
  const { active, valueErrors, staleReads, combinations } = checkConfigs(input);
  const errors = [...input.sourceErrors, ...valueErrors, ...combinations.errors, ...staleReads];
  return { sources: input.sources, active, errors, unknownKeys: NONE, warnings: NONE };
}

export function checkAll(input: CheckInput): CheckResult {
  const { declared, sources, sourceErrors, configs } = input;
  const { table, binding, files } = sources;
  const { active, valueErrors, staleReads, combinations } = checkConfigs(input);
  const keys = files.length ? checkKeys(files, declared) : { unknown: NONE, repeated: NONE, meant: NONE };
  const unclaimed = checkUnclaimed(binding, table);
  const hasUnknownInput = sourceErrors.length > 0 || unclaimed.errors.some(({ kind }) => kind === "unknown-command");
  const errors = [
    ...sourceErrors,
    ...(valueErrors.length
      ? withoutFollowUps(valueErrors, sources, hasUnknownInput, [...unclaimed.meant, ...keys.meant])
      : NONE),
    ...combinations.errors,
    ...checkBuiltins(table, binding),
    ...staleReads,
    ...unclaimed.errors,
    ...keys.repeated,
  ];
  const warnings = [
    ...argumentWarnings(sources),
    ...sourceWarnings(configs, active, sources, declared.root),
    ...valueWarnings(active),
    ...combinations.warnings,
  ];
  for (const config of declared.lateRemaps ?? NONE) warnings.push({ kind: "late-remap", config });
  const printFormat = builtinValue(table.builtins.printConfig, table, binding);
  if (printFormat && !hasUnloadedCommand(declared.root)) warnings.push(...unreadVariables(sources));
  return { sources, active, errors, unknownKeys: keys.unknown, warnings, printFormat };
}

function someField(configs: readonly ResolvedConfig[], test: (resolved: ResolvedField) => boolean): boolean {
  return configs.some(({ fields }) => fields.some(test));
}

/** Drops the errors that only follow from another, so that one mistake gives one issue. */
function withoutFollowUps(
  errors: readonly ErrorRecord[],
  { binding, table }: Sources,
  hasUnknownInput: boolean,
  meant: readonly Field[],
): readonly ErrorRecord[] {
  // What a typo or an unreadable file would have supplied is not missing as well.
  const mistyped = new Set(meant.map(labelOf));
  // In `--args '-n 5'`, the one mistake is that `--args` has no value, whatever `-n` makes of the rest.
  const misread = new Set(
    binding.occurrences
      .filter((each) => each.spelling[1] !== "-" && each.attached !== undefined && isMissedValue(each, table))
      .map(({ match }) => match?.field.long),
  );
  return errors.filter((error) => {
    if (error.kind === "missing-required") return !hasUnknownInput && !mistyped.has(labelOf(error.field));
    return error.kind !== "invalid-value" || errors.length < 2 || !misread.has(labelOf(error.place.field));
  });
}
