// `run()`: finds the command, loads it, checks the input, and calls the hooks and the handler.

import { EarlyExit } from "../api/errors.js";
import type { HookSpec } from "../api/specs.js";
import { requestOf } from "../check/builtins.js";
import { hooksFor } from "../declare/hooks.js";
import type { SignalWatch } from "../host/host.js";
import { isPendingCompletion } from "../output/completion/pending.js";
import { exitIfHandled, throwUnreported } from "../registry/mode.js";
import { concludeCheck, finalCheck } from "../registry/parsing.js";
import { readOrExit } from "../registry/reading.js";
import type { State } from "../registry/state.js";
import { withHooks } from "./hooks.js";
import { checkKeysOfAllCommands, checkVariablesOfAllCommands, loadChosenCommand } from "./loading.js";

export async function runCommand(state: State): Promise<unknown> {
  const { runs } = state.session.underWay;
  const run = {};
  runs.push(run);
  try {
    await loadChosenCommand(state);
    const binding = state.session.bindingForChecks();
    // Help needs no config file, but a `complete` function may read one.
    if (binding.query !== undefined || !requestOf(state.declared.table, binding)) await state.session.waitForLoader();
    // Checking a config file's keys may load other commands. Their hooks must not run for that reason.
    const hooks = [...state.declared.hooks];
    await checkInput(state);
    return await callWithHooks(state, run, hooks);
  } catch (error) {
    await exitIfHandled(state, error, runs[0] === run);
    throw error;
  } finally {
    runs.splice(runs.indexOf(run), 1);
  }
}

/** The final check, with the waits that `parse()` cannot make. */
async function checkInput(state: State): Promise<void> {
  let result = finalCheck(state);
  if (isPendingCompletion(result)) result = new EarlyExit("completion", await result.wholeText);
  if (!(result instanceof EarlyExit)) {
    if (result.unknownKeys.length) result = await checkKeysOfAllCommands(state, result);
    if (result.printFormat) result = await checkVariablesOfAllCommands(state, result);
  }
  const stop = concludeCheck(state, result, "ordinary");
  if (stop) throwUnreported(state, stop);
}

async function callWithHooks(
  state: State,
  run: { signals?: SignalWatch },
  hooks: readonly HookSpec[],
): Promise<unknown> {
  const { session, declared } = state;
  const { command } = session.bindingForReads().route;
  // If a handler calls `run()` again, the outer call ends the process, once its own hooks have run.
  const outer = session.underWay.runs.find(({ signals }) => signals)?.signals;
  const listeners = session.mode === "exiting" ? session.host.listeners : undefined;
  listeners?.watchStdout();
  if (!outer && declared.program.signals) run.signals = listeners?.watchSignals(declared.program.signals);
  const callHandler = (): unknown => {
    const { handler, config } = command;
    return config ? handler?.(readOrExit(state, config).value) : handler?.();
  };
  try {
    return await withHooks(hooksFor(hooks, command.path), command.path, callHandler, outer ?? run.signals);
  } finally {
    await run.signals?.end();
  }
}
