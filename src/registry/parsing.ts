// `parse()`: runs the final check, and acts on its result.

import { EarlyExit } from "../api/errors.js";
import type { Binding } from "../argv/bind.js";
import { deprecatedFlags } from "../check/argument-warnings.js";
import { mayRequest } from "../check/builtins.js";
import { checkDeclarations } from "../check/declarations.js";
import { type CheckResult, checkAll, checkOwnConfigs } from "../check/final.js";
import type { WarningRecord } from "../diagnostics/records.js";
import { usageErrorOf } from "../messages/issues.js";
import { NONE } from "../model/objects.js";
import { isActive } from "../model/scope.js";
import { printConfig, printConfigJson } from "../output/print-config.js";
import type { ResolvedConfig } from "../resolve/resolve.js";
import { exitOrThrow, requestedExit, warnOnce } from "./presenting.js";
import { isWorker, type State, type Stop } from "./state.js";

export function parseOrExit(state: State): void {
  const stop = findStop(state, { warns: true });
  if (stop) exitOrThrow(state, stop);
}

/** `safeParse()` never prints, so only a registry with an `onWarning` of its own gets warnings. */
export function parseSafely(state: State): Stop | undefined {
  return findStop(state, { warns: !state.host.terminal });
}

function findStop(state: State, options: { readonly warns: boolean }): Stop | undefined {
  const binding = state.session.bindingForChecks();
  // The main thread prints the help. Meanwhile its workers must not fail.
  if (isWorker(state) && mayRequest(state.declared.table, binding)) return undefined;
  return requestedExit(state, binding) ?? reportCheck(state, binding, runFinalCheck(state, binding), options);
}

export function runFinalCheck(state: State, binding: Binding): CheckResult {
  const { session, declared } = state;
  checkDeclarations(declared);
  const { sources, errors: sourceErrors } = session.openSources(binding);
  if (session.inputs.responseFileError())
    return { active: NONE, errors: sourceErrors, unknownKeys: NONE, warnings: NONE };
  const configs: ResolvedConfig[] = [];
  for (const config of declared.table.configs) {
    if (config.isInherited) continue;
    const earlier = session.resolved.get(config);
    if (isActive(config, binding.route.command.path)) configs.push(session.resolve(config, sources));
    else if (earlier?.handedOut) configs.push(earlier);
  }
  const check = isWorker(state) ? checkOwnConfigs : checkAll;
  return check({ declared, sources, sourceErrors, configs });
}

/** Gives the check's warnings, and returns the error or the printed config that ends the run, if there is one. */
export function reportCheck(
  state: State,
  binding: Binding,
  { active, errors, unknownKeys, warnings, printFormat: format }: CheckResult,
  { warns }: { readonly warns: boolean },
): Stop | undefined {
  const { table } = state.declared;
  const warn = (records: readonly WarningRecord[]): void => {
    if (warns) warnOnce(state, records);
  };
  warn(warnings);
  // The global settings can be printed without a command.
  const fatal = [...(format ? errors.filter(({ kind }) => kind !== "missing-command") : errors), ...unknownKeys];
  if (fatal.length) return usageErrorOf(fatal, table);
  if (format === "json") {
    const printed = printConfigJson(active, table, {
      command: binding.route.command.path,
      cwd: state.session.inputs.supply.cwd(),
    });
    warn(printed.warnings);
    return new EarlyExit("print-config", printed.text);
  }
  if (format) return new EarlyExit("print-config", printConfig(active, table));
  for (const resolved of active) warn(deprecatedFlags(resolved));
  return undefined;
}
