// `run()`: finds the command, loads it, checks the input, and calls the hooks and the handler.

import { EarlyExit } from "../api/errors.js";
import type { HookSpec } from "../api/specs.js";
import { checkKeys, excuseKeys } from "../check/keys.js";
import { hooksFor } from "../declare/hooks.js";
import type { Command } from "../model/command.js";
import { reportCheck, runFinalCheck } from "../registry/parsing.js";
import { exitOrThrow, PendingCompletion, requestedExit } from "../registry/presenting.js";
import { readOrExit } from "../registry/reading.js";
import { isUnreported, isWorker, markUnreported, type Run, type State, type Stop } from "../registry/state.js";
import { withHooks } from "./hooks.js";
import { loadChosenCommand, loadForKeys } from "./loading.js";

export async function runCommand(state: State): Promise<unknown> {
  const { runs } = state;
  const run: Run = {};
  runs.push(run);
  try {
    await loadChosenCommand(state);
    const exit = await answerRequest(state);
    if (exit) throwToReport(state, exit);
    await state.session.waitForLoader();
    // Checking a config file's keys may load other commands. Their hooks must not run for that reason.
    const hooks = [...state.declared.hooks];
    const stop = await checkInput(state);
    if (stop) throwToReport(state, stop);
    return await callWithHooks(state, run, hooks);
  } catch (error) {
    if (!isWorker(state)) await state.host.terminal?.flush();
    // Such an error may also have stopped a module earlier. Node throws it again at that module's import.
    if (isUnreported(state, error)) exitOrThrow(state, error);
    throw error;
  } finally {
    runs.splice(runs.indexOf(run), 1);
  }
}

function throwToReport(state: State, stop: Stop): never {
  markUnreported(state, stop);
  throw stop;
}

async function callWithHooks(state: State, run: Run, hooks: readonly HookSpec[]): Promise<unknown> {
  const { command } = state.session.bindingForReads().route;
  // If a handler calls `run()` again, the outer call ends the process, once its own hooks have run.
  const outer = state.runs.find(({ signals }) => signals)?.signals;
  if (!outer && state.declared.program.signals && state.exits) run.signals = state.host.listeners?.watchSignals();
  try {
    const handler = (): unknown => callHandler(state, command);
    return await withHooks(hooksFor(hooks, command.path), command.path, handler, outer ?? run.signals);
  } finally {
    await run.signals?.end();
  }
}

/** The help, version or completions, if argv asks for one of them. */
async function answerRequest(state: State): Promise<EarlyExit | undefined> {
  const { session } = state;
  // A `complete` function may read a config.
  if (session.bindingForChecks().query !== undefined) await session.waitForLoader();
  const exit = requestedExit(state, session.bindingForChecks());
  return exit instanceof PendingCompletion ? new EarlyExit("completion", await exit.wholeText) : exit;
}

async function checkInput(state: State): Promise<Stop | undefined> {
  const binding = state.session.bindingForChecks();
  let result = runFinalCheck(state, binding);
  // A key in a config file is unknown only if no lazy command has it either.
  if (result.unknownKeys.length) {
    const { files } = state.session.openSources(binding).sources;
    const failed = await loadForKeys(state, files);
    const { errors, warnings } = excuseKeys(checkKeys(files, state.declared).unknown, failed);
    result = { ...result, unknownKeys: errors, warnings: [...result.warnings, ...warnings] };
  }
  return reportCheck(state, binding, result, { warns: true });
}

function callHandler(state: State, { handler, config }: Command): unknown {
  return config ? handler?.(readOrExit(state, config).value) : handler?.();
}
