// `run()`: finds the command, loads it, checks the input, and calls the hooks and the handler.

import { EarlyExit, type UsageError } from "../api/errors.js";
import { checkKeys, excuseKeys } from "../check/keys.js";
import { hooksFor } from "../declare/hooks.js";
import type { Command } from "../model/command.js";
import { reportCheck, runFinalCheck } from "../registry/parsing.js";
import { exitOrThrow, PendingCompletion, requestedExit, USAGE_EXIT_CODE } from "../registry/presenting.js";
import { readOrExit } from "../registry/reading.js";
import { markUnreported, type State, type Stop } from "../registry/state.js";
import { withHooks } from "./hooks.js";
import { loadChosenCommand, loadForKeys } from "./loading.js";

export async function runCommand(state: State): Promise<unknown> {
  state.running++;
  try {
    await loadChosenCommand(state);
    const exit = await answerRequest(state);
    if (exit) exitOrThrow(state, exit);
    await state.session.waitForLoader();
    // Checking a config file's keys may load other commands. Their hooks must not run for that reason.
    const hooks = [...state.declared.hooks];
    const stop = await checkInput(state);
    if (stop) exitOrThrow(state, stop);
    const { command } = state.session.bindingForReads().route;
    return await withHooks(hooksFor(hooks, command.path), command.path, () => callHandler(state, command));
  } catch (error) {
    // This is an error from `fail()`, or one that stopped a module earlier and that Node throws again at its import.
    const exitCode = state.unreported?.get(error as Stop);
    if (exitCode === undefined) throw error;
    if (state.exits) await state.host.terminal?.flush();
    return exitOrThrow(state, error as Stop, exitCode);
  } finally {
    state.running--;
  }
}

/** `fail()`. Under `run()` it throws, so that the `after` hooks run before the error is reported. */
export function failCommand(state: State, error: UsageError, exitCode = USAGE_EXIT_CODE): never {
  if (!state.running) exitOrThrow(state, error, exitCode);
  markUnreported(state, error, exitCode);
  throw error;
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
