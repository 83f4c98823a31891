// `run()`: finds the command, loads it, checks the input, and calls the handler.

import { EarlyExit } from "../api/errors.js";
import { checkKeys, excuseKeys } from "../check/keys.js";
import type { Command } from "../model/command.js";
import { loadChosenCommand, loadForKeys } from "./loading.js";
import { reportCheck, runFinalCheck } from "./parsing.js";
import { exitOrThrow, PendingCompletion, requestedExit } from "./presenting.js";
import type { State, Stop } from "./state.js";

export async function runCommand(state: State): Promise<unknown> {
  try {
    await loadChosenCommand(state);
    const stop = (await answerRequest(state)) ?? (await checkInput(state));
    if (stop) exitOrThrow(state, stop);
    return await callHandler(state.session.bindingForReads().route.command);
  } catch (error) {
    // Node remembers a failed import, so a module that a bad read stopped earlier throws the same error again.
    if (state.unreported.has(error as Stop)) exitOrThrow(state, error as Stop);
    throw error;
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
  await state.session.waitForLoader();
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

async function callHandler({ handler }: Command): Promise<unknown> {
  return handler?.();
}
