// Imports the modules of lazy commands.

import { EarlyExit, UsageError } from "../api/errors.js";
import type { Binding } from "../argv/bind.js";
import { requestOf } from "../check/builtins.js";
import type { CheckResult } from "../check/final.js";
import { checkKeys, watchUnknownKeys } from "../check/keys.js";
import { unreadVariables } from "../check/unread-variables.js";
import { handlerIn } from "../declare/commands.js";
import type { FlagTable } from "../declare/table.js";
import { type Command, descendants, isUnloaded } from "../model/command.js";
import { invalidDefinition } from "../model/options.js";
import { parentPath } from "../model/scope.js";
import type { LoadPurpose } from "../registry/session.js";
import type { State } from "../registry/state.js";
import type { ConfigFile } from "../sources/config-file.js";

/** Loads what the route needs. A module may declare subcommands or flags, so the route is found again after each. */
export async function loadChosenCommand(state: State): Promise<void> {
  const inspected = new Set<Command>();
  for (;;) {
    const binding = state.session.bindingForChecks();
    const next = nextToLoad(binding, state.declared.table);
    const { skippedDefault } = binding.route;
    if (next) await load(state, next, "run");
    else if (skippedDefault && isUnloaded(skippedDefault) && !inspected.has(skippedDefault)) {
      inspected.add(skippedDefault);
      await loadToDescribe(state, skippedDefault);
    } else return;
  }
}

/** `loadCommands()`. */
export async function loadAllCommands(state: State): Promise<void> {
  for (const command of unloadedCommands(state)) await loadToDescribe(state, command);
}

/** A key in a config file is unknown only if no lazy command has it either. */
export async function checkKeysOfAllCommands(state: State, result: CheckResult): Promise<CheckResult> {
  const { files } = result.sources;
  const failedCommands = await loadForKeys(state, files);
  return { ...result, unknownKeys: checkKeys(files, state.declared).unknown, failedCommands };
}

/** The same for the variables that `--print-config` names as unread. A command that fails to load must not stop it. */
export async function checkVariablesOfAllCommands(state: State, result: CheckResult): Promise<CheckResult> {
  for (const command of unreadVariables(result.sources).length ? unloadedCommands(state) : [])
    await load(state, command, "check-keys").catch(() => {});
  return { ...result, warnings: [...result.warnings, ...unreadVariables(result.sources)] };
}

/**
 * Loads commands until every key of the files is known, starting with those that `$commands` names.
 * Returns the commands that failed to load. They must not stop the one that was chosen.
 */
export async function loadForKeys(state: State, files: readonly ConfigFile[]): Promise<string[]> {
  const hasUnknownKey = watchUnknownKeys(files, state.declared);
  const named = new Set<string>();
  for (const section of files.flatMap((file) => [...file.sections.keys()])) {
    for (let path = section; path; path = parentPath(path)) named.add(path);
  }
  const failed: string[] = [];
  for (const command of unloadedCommands(state, named)) {
    if (!hasUnknownKey()) break;
    try {
      await load(state, command, "check-keys");
    } catch (error) {
      // A module that reads its required flags as it loads always stops there. What it declared until then counts.
      const lacksItsFlags =
        error instanceof UsageError && error.issues.every(({ code }) => code === "missing-required");
      if (!lacksItsFlags) failed.push(command.path);
    }
  }
  return failed;
}

/** Each lazy command once, also those that are declared while the caller loads the others. */
function* unloadedCommands({ declared }: State, first?: ReadonlySet<string>): Generator<Command> {
  const seen = new Set<Command>();
  const rank = ({ path }: Command): number => (first?.has(path) ? 0 : 1);
  for (;;) {
    const waiting = descendants(declared.root).filter((each) => isUnloaded(each) && !seen.has(each));
    if (!waiting.length) return;
    for (const command of waiting.sort((a, b) => rank(a) - rank(b))) {
      seen.add(command);
      yield command;
    }
  }
}

function nextToLoad(binding: Binding, table: FlagTable): Command | undefined {
  const { named, command, takenAsValue, policy } = binding.route;
  const request = requestOf(table, binding);
  // In `app --dry node --version` and `app -S --version`, only the module can tell whose `--version` that is.
  const unsure = binding.occurrences.some(({ match, follows }) =>
    match ? follows && !follows.match : policy.passThrough,
  );
  if (request?.reason === "version" && !named.path && !unsure) return undefined;
  // Help shows the default command's flags too, and what the named one's module declares.
  const chosen = request?.reason === "help" && isUnloaded(named) ? named : command;
  if (isUnloaded(chosen)) return chosen;
  // In `app --verbose serve`, serve's module may be the one that declares the switch.
  return takenAsValue && isUnloaded(takenAsValue) && !request && !policy.allowUnknown ? takenAsValue : undefined;
}

/** For a command that is not going to run. If a bad read stops its module, what it declared until then counts. */
async function loadToDescribe(state: State, command: Command): Promise<void> {
  try {
    await load(state, command, "describe");
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof EarlyExit)) throw error;
  }
}

async function load(state: State, command: Command, purpose: LoadPurpose): Promise<void> {
  const { declared, session } = state;
  const { loading } = session.underWay;
  // The module may read a config as it loads.
  await session.waitForLoader();
  loading.push(purpose);
  try {
    declared.markLoaded(command, handlerIn(await command.spec?.load?.(), `command "${command.path}"`));
  } catch (error) {
    if (!isFromEarlierCall(state, error) || (purpose !== "run" && error instanceof UsageError)) throw error;
    throw invalidDefinition(
      `command "${command.path}"`,
      "an earlier call's input stopped its module as it loaded, and Node keeps that failure; call get() and fail() in the handler",
    );
  } finally {
    loading.splice(loading.lastIndexOf(purpose), 1);
  }
}

/** Under `runCli`, `process.exit()` throws an error with the name `Exit`. */
function isFromEarlierCall(state: State, error: unknown): boolean {
  if (!(error instanceof UsageError || (error as Error | undefined)?.name === "Exit")) return false;
  const { epoch } = state.session;
  state.loadErrors ??= new WeakMap();
  if (!state.loadErrors.has(error as Error)) state.loadErrors.set(error as Error, epoch);
  return !!state.lent && state.loadErrors.get(error as Error) !== epoch;
}
