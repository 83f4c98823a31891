// The final check: everything that is wrong with the input, once every module is loaded.

import { isMissedValue } from "../argv/scan.js";
import type { Declared } from "../declare/declared.js";
import type { ErrorRecord, Findings, KeyError, WarningRecord } from "../diagnostics/records.js";
import { type Field, labelOf } from "../model/field.js";
import { NONE } from "../model/objects.js";
import { isActive } from "../model/scope.js";
import type { ResolvedField } from "../resolve/field.js";
import type { ResolvedConfig } from "../resolve/resolve.js";
import type { Sources } from "../sources/find-value.js";
import { argumentWarnings } from "./argument-warnings.js";
import { checkBuiltins } from "./builtins.js";
import { checkKeys } from "./keys.js";
import { checkRelations, hasRelations } from "./relations.js";
import { sourceWarnings } from "./source-warnings.js";
import { checkStale } from "./stale.js";
import { checkUnclaimed } from "./unclaimed.js";
import { checkUnions } from "./unions.js";

export interface CheckResult {
  /** The configs of the command that runs. */
  readonly active: readonly ResolvedConfig[];
  readonly errors: readonly ErrorRecord[];
  /** Kept apart, because a lazy command may yet declare these keys. */
  readonly unknownKeys: readonly KeyError[];
  /** They are shown even beside an error, which they may explain. */
  readonly warnings: readonly WarningRecord[];
}

export interface CheckInput {
  readonly declared: Declared;
  readonly sources: Sources;
  /** Files that cannot be read, and the like. */
  readonly sourceErrors: readonly ErrorRecord[];
  /** The active configs, and any other whose value the program has seen. */
  readonly configs: readonly ResolvedConfig[];
  /** A worker thread checks only its own configs. The main thread answers for the command line as a whole. */
  readonly isWorker: boolean;
}

export function checkAll({ declared, sources, sourceErrors, configs, isWorker }: CheckInput): CheckResult {
  const { table, binding, files } = sources;
  const active: ResolvedConfig[] = [];
  const valueErrors: ErrorRecord[] = [];
  // By their advice, since one late declaration can spoil many configs.
  const staleReads = new Map<string, ErrorRecord>();
  for (const resolved of configs) {
    const stale = resolved.version === table.version ? undefined : checkStale(resolved, sources);
    if (stale && !staleReads.has(stale.cause)) staleReads.set(stale.cause, stale.error);
    if (!isActive(resolved.config, binding.route.command.path)) continue;
    active.push(resolved);
    if (!stale) for (const error of resolved.errors) valueErrors.push(error);
  }

  const relations = someField(active, hasRelations)
    ? checkRelations(active, declared, binding.route.command.path)
    : NOTHING;
  const unions = someField(active, ({ isChosen }) => !isChosen) ? checkUnions(active, sources) : NOTHING;
  if (isWorker) {
    const errors = [...sourceErrors, ...valueErrors, ...relations.errors, ...unions.errors, ...staleReads.values()];
    return { active, errors, unknownKeys: NONE, warnings: NONE };
  }

  const keys = files.length ? checkKeys(files, declared) : { unknown: NONE, repeated: NONE, meant: NONE };
  const unclaimed = checkUnclaimed(binding, table);
  const hasUnknownInput = sourceErrors.length > 0 || unclaimed.errors.some(({ kind }) => kind === "unknown-command");
  const errors = [
    ...sourceErrors,
    ...(valueErrors.length
      ? withoutFollowUps(valueErrors, sources, hasUnknownInput, [...unclaimed.meant, ...keys.meant])
      : NONE),
    ...relations.errors,
    ...unions.errors,
    ...checkBuiltins(table, binding),
    ...staleReads.values(),
    ...unclaimed.errors,
    ...keys.repeated,
  ];
  const warnings = [
    ...argumentWarnings(sources),
    ...sourceWarnings(configs, active, sources, declared.root),
    ...relations.warnings,
    ...unions.warnings,
  ];
  return { active, errors, unknownKeys: keys.unknown, warnings };
}

const NOTHING: Findings = { errors: [], warnings: [] };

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
