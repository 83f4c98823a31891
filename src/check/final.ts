// The final check: everything that is wrong with the input, once every module is loaded.

import type { Issue } from "../api/errors.js";
import type { Binding } from "../argv/bind.js";
import { isMissedValue } from "../argv/scan.js";
import { type Command, isRunnable } from "../model/command.js";
import { labelOf } from "../model/field.js";
import { NONE } from "../model/objects.js";
import { isActive } from "../model/scope.js";
import type { ResolvedConfig } from "../resolve/resolve.js";
import type { Sources } from "../sources/find-value.js";
import { checkBuiltins } from "./builtins.js";
import { checkKeys, type KeyIssues } from "./keys.js";
import { checkRelations, hasRelations } from "./relations.js";
import { checkStale, oneForEachCause, type Stale } from "./stale.js";
import { checkStrays, type Strays } from "./strays.js";
import { type Warning, warningsOf } from "./warnings.js";

export interface Verdict {
  /** Of the active configs. */
  readonly reads: readonly ResolvedConfig[];
  readonly issues: readonly Issue[];
  /** Kept apart, because a lazy command may yet declare them. */
  readonly unknownKeys: readonly Issue[];
  /** Hints that the input may not mean what was meant. They are worth telling even beside an error. */
  readonly warnings: readonly Warning[];
}

/** What the final check looks at. */
export interface Evidence {
  readonly sources: Sources;
  readonly root: Command;
  /** What is wrong with the sources themselves. */
  readonly broken: readonly Issue[];
  /** Those of the active configs, and any other that the program has seen. */
  readonly reads: readonly ResolvedConfig[];
}

export function checkAll({ sources, root, broken, reads }: Evidence): Verdict {
  const { table, binding, files } = sources;
  const active: ResolvedConfig[] = [];
  const values: Issue[] = [];
  const stale: Stale[] = [];
  for (const read of reads) {
    const found = read.version === table.version ? undefined : checkStale(read, sources);
    if (found) stale.push(found);
    if (!isActive(read.config, binding.route.command.path)) continue;
    active.push(read);
    if (!found) for (const issue of read.issues) values.push(issue);
  }

  const relations = hasRelations(active) ? checkRelations(active, table) : NONE;
  const warnings = warningsOf(reads, sources);
  // Most runs end here, and never compile the checks that word a mistake.
  const suspect = broken.length || values.length || stale.length || files.length || relations.length;
  if (!suspect && isAllClaimed(binding)) return { reads: active, issues: NONE, unknownKeys: NONE, warnings };

  const keys = checkKeys(files, { table, root });
  const strays = checkStrays(binding, table);
  const issues = distinct([
    ...broken,
    ...withoutEffects(withoutMissedValues(values, sources), broken, strays, keys),
    ...relations,
    ...checkBuiltins(table, binding),
    ...oneForEachCause(stale),
    ...strays.issues,
    ...keys.others,
  ]);
  return { reads: active, issues, unknownKeys: keys.unknown, warnings };
}

/** Whether every argument belongs to a config, and the command that they name can run. */
function isAllClaimed({ occurrences, extraWords: strays, route, builtin, query }: Binding): boolean {
  if (builtin || query !== undefined || strays.length || route.isHelpCommand || route.firstWordIndex >= 0) return false;
  return (
    occurrences.every((occurrence) => occurrence.match) && (!route.command.children.length || isRunnable(route.command))
  );
}

/** One mistake gives one issue: what a typo or a broken file would have supplied is not missing as well. */
function withoutEffects(
  values: readonly Issue[],
  broken: readonly Issue[],
  strays: Strays,
  keys: KeyIssues,
): readonly Issue[] {
  if (!values.length) return values;
  const meant = new Set([...strays.meant, ...keys.meant].map(labelOf));
  const unsure = broken.length > 0 || strays.issues.some(({ code }) => code === "unknown-command");
  return values.filter(({ code, flag = "" }) => code !== "missing-required" || !(unsure || meant.has(flag)));
}

/** In `--args '-n 5'`, the one mistake is that `--args` has no value, whatever `-n` makes of the rest. */
function withoutMissedValues(values: readonly Issue[], { binding, table }: Sources): readonly Issue[] {
  if (values.length < 2) return values;
  const letters = binding.occurrences.filter(
    (occurrence) =>
      occurrence.spelling[1] !== "-" && occurrence.attached !== undefined && isMissedValue(occurrence, table),
  );
  const misread = new Set(letters.map(({ match }) => match?.field.long));
  return values.filter(({ code, flag }) => code !== "invalid-value" || !flag || !misread.has(flag));
}

/** Configs that share a flag each reject its value, and that is still one mistake. */
function distinct(issues: readonly Issue[]): readonly Issue[] {
  if (issues.length < 2) return issues;
  const seen = new Set<string>();
  return issues.filter(({ code, flag, message }) => {
    const key = flag && (code === "invalid-value" || code === "missing-required") ? `${code} ${flag}` : message;
    return !seen.has(key) && seen.add(key);
  });
}
