// The final check, which `parse()` and `run()` share.

import { EarlyExit } from "../api/errors.js";
import { mayRequest } from "../check/builtins.js";
import { checkDeclarations } from "../check/declarations.js";
import { type CheckResult, checkAll, checkOwnConfigs } from "../check/final.js";
import { judgeKeys } from "../check/keys.js";
import { outdatedInput } from "../check/outdated.js";
import { unknownCommandsIn } from "../check/unclaimed.js";
import { NONE } from "../model/objects.js";
import { isActive } from "../model/scope.js";
import { printConfig, printConfigJson } from "../output/print-config.js";
import type { ResolvedConfig } from "../resolve/resolve.js";
import { type Call, warnOnce } from "./mode.js";
import { requestedExit } from "./presenting.js";
import { usageErrorIn } from "./secrets.js";
import type { State, Stop } from "./state.js";

/** `parse()` and `safeParse()`, up to what they do with the result. */
export function findStop(state: State, call: Call): Stop | undefined {
  const { session, declared } = state;
  // The main thread prints the help. Meanwhile its workers must not fail.
  if (session.mode === "worker" && mayRequest(declared.table, session.bindingForChecks())) return undefined;
  return concludeCheck(state, finalCheck(state), call);
}

/** A text that argv asks for wins over every error. */
export function finalCheck(state: State): CheckResult | EarlyExit {
  const { session, declared } = state;
  const binding = session.bindingForChecks();
  const requested = requestedExit(state, binding);
  if (requested) return requested;
  checkDeclarations(declared);
  const { sources, errors: sourceErrors } = session.openSources(binding);
  if (session.inputs.responseFileError())
    return { sources, active: NONE, errors: sourceErrors, unknownKeys: NONE, warnings: NONE };
  const configs: ResolvedConfig[] = [];
  for (const config of declared.table.configs) {
    if (config.isInherited) continue;
    const earlier = session.resolved.get(config);
    if (isActive(config, binding.route.command.path)) configs.push(session.resolve(config, sources));
    else if (earlier?.handedOut) configs.push(earlier);
  }
  const check = session.mode === "worker" ? checkOwnConfigs : checkAll;
  return check({ declared, sources, sourceErrors, configs });
}

/** Gives the check's warnings, and returns the error or the printed config that ends the run, if there is one. */
export function concludeCheck(state: State, result: CheckResult | EarlyExit, call: Call): Stop | undefined {
  const { table } = state.declared;
  if (result instanceof EarlyExit) {
    if (result.reason === "help") warnOnce(state, unknownCommandsIn(state.session.bindingForChecks(), table), call);
    return result;
  }
  const { sources, active, errors, unknownKeys, failedCommands = NONE, warnings, printFormat: format } = result;
  warnOnce(state, warnings, call);
  const keys = unknownKeys.length ? judgeKeys(unknownKeys, failedCommands, state.declared) : undefined;
  if (keys) warnOnce(state, keys.warnings, call);
  // The global settings can be printed without a command.
  const fatal = [
    ...(format ? errors.filter(({ kind }) => kind !== "missing-command") : errors),
    ...(keys?.errors ?? NONE),
  ];
  if (fatal.length) return usageErrorIn(state.session, fatal);
  for (const resolved of active) warnOnce(state, outdatedInput(resolved), call);
  if (format === "json") {
    const printed = printConfigJson(active, table, { command: sources.binding.route.command.path, cwd: sources.cwd() });
    warnOnce(state, printed.warnings, call);
    return new EarlyExit("print-config", printed.text);
  }
  return format ? new EarlyExit("print-config", printConfig(active, table)) : undefined;
}
