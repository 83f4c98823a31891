// `parse()`: runs the final check, and acts on its verdict.

import { EarlyExit, UsageError } from "../api/errors.js";
import type { Binding } from "../argv/bind.js";
import { builtinValue } from "../check/builtins.js";
import { checkDeclarations } from "../check/declarations.js";
import { checkAll, type Verdict } from "../check/final.js";
import { deprecationsOf, type Warning } from "../check/warnings.js";
import { NONE } from "../model/objects.js";
import { isActive } from "../model/scope.js";
import { printConfig, printConfigJson } from "../output/print-config.js";
import type { ResolvedConfig } from "../resolve/resolve.js";
import { exitOrThrow, requestedExit, warnOnce } from "./presenting.js";
import type { State, Stop } from "./state.js";

export function parseOrExit(state: State): void {
  const stop = stopOf(state, (warnings) => warnOnce(state, warnings));
  if (stop) exitOrThrow(state, stop);
}

export function parseSafely(state: State): Stop | undefined {
  return stopOf(state, (warnings) => state.host.terminal || warnOnce(state, warnings));
}

function stopOf(state: State, warn: (warnings: readonly Warning[]) => void): Stop | undefined {
  const binding = state.session.bindingForChecks();
  return requestedExit(state, binding) ?? stopFor(verdictOf(state, binding), state, binding, warn);
}

export function verdictOf({ session, declared }: State, binding: Binding): Verdict {
  checkDeclarations(declared);
  const { sources, broken } = session.open(binding);
  if (session.unreadArguments()) return { reads: NONE, issues: broken, unknownKeys: NONE, warnings: NONE };
  const reads: ResolvedConfig[] = [];
  for (const config of declared.table.configs) {
    const seen = session.reads.get(config);
    if (isActive(config, binding.route.command.path)) reads.push(session.readOf(config, sources));
    else if (seen?.handedOut) reads.push(seen);
  }
  return checkAll({ sources, broken, reads, root: declared.root });
}

/** The error or the printed config that the verdict leads to. With neither, the run goes on after its warnings. */
export function stopFor(
  { reads, issues, unknownKeys, warnings }: Verdict,
  { session, declared: { table } }: State,
  binding: Binding,
  warn: (warnings: readonly Warning[]) => void,
): Stop | undefined {
  warn(warnings);
  const format = builtinValue(table.builtins.printConfig, table, binding);
  // The global settings can be shown without a command.
  const found = format ? issues.filter(({ code }) => code !== "missing-command") : issues;
  if (found.length || unknownKeys.length) return new UsageError([...found, ...unknownKeys]);
  if (format === "json") return new EarlyExit("print-config", printConfigJson(reads, table, session.inputs.cwd()));
  if (format) return new EarlyExit("print-config", printConfig(reads, table));
  for (const read of reads) warn(deprecationsOf(read));
  return undefined;
}
