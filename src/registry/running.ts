// `run()`: loads the lazy commands that argv needs, does the final check, and calls the handler.

import { EarlyExit, type Issue, UsageError } from "../api/errors.js";
import type { Binding } from "../argv/bind.js";
import { requestOf } from "../check/builtins.js";
import type { Verdict } from "../check/final.js";
import { checkKeys } from "../check/keys.js";
import type { FlagTable } from "../declare/table.js";
import { type Command, descendants, isUnloaded } from "../model/command.js";
import { invalidDefinition } from "../model/options.js";
import { isWithin } from "../model/scope.js";
import { stopFor, verdictOf } from "./parsing.js";
import { exitOrThrow, requestedExit, warnOnce } from "./presenting.js";
import type { State, Stop } from "./state.js";

export async function runCommand(state: State): Promise<unknown> {
  await loadRoute(state);
  if (!requestOf(state.declared.table, state.session.bindingForChecks())) await state.session.settle();
  const binding = state.session.bindingForChecks();
  let exit = requestedExit(state, binding);
  if (state.pendingAnswer) exit = new EarlyExit("completion", await state.pendingAnswer);
  state.pendingAnswer = undefined;
  const stop =
    exit ?? stopFor(await verdictWithLazyKeys(state, binding), state, binding, (each) => warnOnce(state, each));
  if (stop) exitOrThrow(state, stop);
  const { handler } = binding.route.command;
  return handler?.();
}

/** Loads each lazy command, and those that it declares, for as long as `wanted` says. It starts with the `likely` ones. */
export async function loadLazyCommands(
  state: State,
  wanted = (): boolean => true,
  likely: readonly string[] = [],
): Promise<void> {
  const rank = ({ path }: Command): number => Number(!likely.some((name) => isWithin(name, path)));
  const tried = new Set<Command>();
  for (;;) {
    const waiting = descendants(state.declared.root).filter((each) => isUnloaded(each) && !tried.has(each));
    if (!waiting.length) return;
    for (const command of waiting.sort((a, b) => rank(a) - rank(b))) {
      if (!wanted()) return;
      tried.add(command);
      await loadWithoutExiting(state, command);
    }
  }
}

/** A key in a config file is unknown only if no lazy command has it either. */
async function verdictWithLazyKeys(state: State, binding: Binding): Promise<Verdict> {
  const verdict = verdictOf(state, binding);
  if (!verdict.unknownKeys.length) return verdict;
  const { files } = state.session.open(binding).sources;
  const unknownKeys = (): Issue[] => checkKeys(files, state.declared).unknown;
  const sections = files.flatMap((file) => file.sections.map(({ command }) => command));
  await loadLazyCommands(state, () => unknownKeys().length > 0, sections);
  return { ...verdict, unknownKeys: unknownKeys() };
}

/** A module may declare subcommands, or the flag that hid one, so the route is found again after each. */
async function loadRoute(state: State): Promise<void> {
  const { table } = state.declared;
  const tried = new Set<Command>();
  for (;;) {
    const binding = state.session.bindingForChecks();
    const next = nextToLoad(binding, table);
    const other = binding.route.skippedDefault;
    // A module that an early read stopped under `loadCommands` fails again with that same error.
    if (next)
      await loadCommand(state, next).catch((error) =>
        isStop(error) ? exitOrThrow(state, error) : Promise.reject(error),
      );
    else if (other && isUnloaded(other) && !tried.has(other)) await loadWithoutExiting(state, other);
    else return;
    if (!next && other) tried.add(other);
  }
}

function nextToLoad(binding: Binding, table: FlagTable): Command | undefined {
  const { named, command, takenAsValue, policy } = binding.route;
  const request = requestOf(table, binding);
  // In `app --dry node --version`, only the module can tell whose `--version` that is.
  const unsure = policy.passThrough && binding.occurrences.some(({ match }) => !match);
  if (request?.reason === "version" && !named.path && !unsure) return undefined;
  // Help shows the default command's flags too, and what the named one's module declares.
  const chosen = request?.reason === "help" && isUnloaded(named) ? named : command;
  if (isUnloaded(chosen)) return chosen;
  // In `app --verbose serve`, serve's module may be the one that declares the switch.
  return takenAsValue && isUnloaded(takenAsValue) && !request && !policy.allowUnknown ? takenAsValue : undefined;
}

/** For a command that is not going to run. If an early read stops its module, what it declared until then counts. */
async function loadWithoutExiting(state: State, command: Command): Promise<void> {
  state.sideLoads++;
  try {
    await loadCommand(state, command);
  } catch (error) {
    if (!isStop(error)) throw error;
  } finally {
    state.sideLoads--;
  }
}

function isStop(error: unknown): error is Stop {
  return error instanceof UsageError || error instanceof EarlyExit;
}

async function loadCommand({ session }: State, command: Command): Promise<void> {
  // The module may read a config as it loads.
  await session.settle();
  const exported: unknown = (await command.spec?.load?.())?.default;
  // Importing a compiled CommonJS module wraps its default export once more.
  const handler = typeof exported === "function" ? exported : (exported as { default?: unknown } | undefined)?.default;
  if (typeof handler !== "function")
    throw invalidDefinition(`command "${command.path}"`, "its module's default export must be the handler");
  command.handler = handler as () => unknown;
}
