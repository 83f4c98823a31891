// Finds the variables that have the program's prefix, and that nothing reads.

import type { WarningRecord } from "../diagnostics/records.js";
import { type Command, hasUnloadedCommand } from "../model/command.js";
import { oldNamesOf } from "../model/flag.js";
import { envName } from "../model/names.js";
import { foldCase, ignoresCase } from "../platform.js";
import type { ResolvedConfig } from "../resolve/resolve.js";
import { type Sources, variablesOf } from "../sources/find-value.js";
import { envNamesOf, fromVariables } from "../sources/variables.js";
import { isTypoOf } from "../text/suggest.js";

/** Those that are set, also to nothing, and those of them that no flag which is declared so far reads. */
function variablesWithPrefix({ table, variables, envFiles, envPrefix = "", secretFiles }: Sources): {
  present: Set<string>;
  unread: string[];
} {
  const prefix = envName(envPrefix, "");
  const real = variables.names().filter((name) => foldCase(name).startsWith(foldCase(prefix)));
  const inFiles = envFiles.flatMap((file) => [...file.variables.keys()]).filter((name) => name.startsWith(prefix));
  const known = new Set([table.builtins.config?.meta.env]);
  for (const flag of real.length || inFiles.length ? table.flags : []) {
    const old = flag.variables.includes(undefined) ? oldNamesOf(flag) : [];
    for (const name of [...envNamesOf([flag], envPrefix), ...old.map((each) => envName(envPrefix, each))]) {
      known.add(name);
      if (secretFiles && table.isSecret(flag.fields[0])) known.add(`${name}_FILE`);
    }
  }
  // Where the system ignores their case, the real variables are spelt as ours are. Those in `.env` never are.
  const asOurs = (name: string): string =>
    [...known].map(String).find((each) => foldCase(each) === foldCase(name)) ??
    prefix + foldCase(name.slice(prefix.length));
  const present = new Set([...(ignoresCase() ? real.map(asOurs) : real), ...inFiles]);
  return { present, unread: [...present].filter((name) => !known.has(name)) };
}

/** All of them, for `--print-config`. */
export function unreadVariables(sources: Sources): WarningRecord[] {
  return sources.envPrefix
    ? variablesWithPrefix(sources).unread.map((variable) => ({ kind: "unread-variable", variable }))
    : [];
}

/** Those that were probably meant for a flag: `APP_PROT`, or `APP_PORT` for a `--port` that names `HTTP_PORT`. */
export function mistakenVariables(active: readonly ResolvedConfig[], sources: Sources, root: Command): WarningRecord[] {
  const { variables, envFiles, envPrefix = "" } = sources;
  const { present, unread } = variablesWithPrefix(sources);
  if (!unread.length || hasUnloadedCommand(root)) return [];
  const prefix = envName(envPrefix, "");
  const unset: string[] = [];
  /** By a variable that a flag with only its default seems to have, the one that it does have. */
  const meant = new Map<string, string | undefined>();
  for (const { field, given, overridden, isChosen } of active.flatMap(({ fields }) => fields)) {
    const own = variablesOf(field, sources);
    unset.push(...own.filter((name) => name.startsWith(prefix) && !present.has(name)));
    if (given || overridden || !isChosen) continue;
    const { aliases = [], oldNames = [] } = field.meta;
    for (const name of [field.name, ...aliases, ...oldNames]) meant.set(envName(envPrefix, name), own[0]);
  }
  return unread.flatMap((variable) => {
    const similar =
      (meant.has(variable) && fromVariables([variable], variables, envFiles) && meant.get(variable)) ||
      unset.find((name) => isTypoOf(variable.slice(prefix.length), name.slice(prefix.length)));
    return similar ? { kind: "unread-variable", variable, similar } : [];
  });
}
