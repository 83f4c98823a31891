// `run()`: finds the command, loads it, checks the input, and calls the handler.

import { EarlyExit } from "../api/errors.js";
import { checkKeys } from "../check/keys.js";
import type { Command } from "../model/command.js";
import { loadChosenCommand, loadForKeys } from "./loading.js";
import { reportCheck, runFinalCheck } from "./parsing.js";
import { exitOrThrow, PendingCompletion, requestedExit } from "./presenting.js";
import type { State, Stop } from "./state.js";

export async function runCommand(state: State): Promise<unknown> {
  await loadChosenCommand(state);
  const stop = (await answerRequest(state)) ?? (await checkInput(state));
  if (stop) exitOrThrow(state, stop);
  return callHandler(state.session.bindingForReads().route.command);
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
    await loadForKeys(state, files);
    result = { ...result, unknownKeys: checkKeys(files, state.declared).unknown };
  }
  return reportCheck(state, binding, result, { warns: true });
}

async function callHandler({ handler }: Command): Promise<unknown> {
  return handler?.();
}
