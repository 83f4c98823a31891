// What a registry does with an error, with a text that argv asks for, and with a warning.

import { EarlyExit, USAGE_EXIT_CODE, UsageError } from "../api/errors.js";
import type { ErrorOutcome } from "../api/specs.js";
import { mayRequest } from "../check/builtins.js";
import type { WarningRecord } from "../diagnostics/records.js";
import type { Failure, Host, Terminal } from "../host/host.js";
import { failureOf } from "../messages/failure.js";
import { highlightedMessages } from "../messages/issues.js";
import { warningsOf } from "../messages/warnings.js";
import { isPendingCompletion } from "../output/completion/pending.js";
import { renderCommands } from "../output/help.js";
import { askOnError, messageOf } from "./on-error.js";
import { descriptionOf, nameOf } from "./presenting.js";
import { secretTextsOf } from "./secrets.js";
import type { Mode, Session } from "./session.js";
import type { State, Stop } from "./state.js";

/** `safeParse()` and `safeGet()` are the safe calls. They return what the others print or throw. */
export type Call = "safe" | "ordinary";

/** A mode that does not exit throws instead. */
const MODES: Record<Mode | "inspecting", { readonly exits: boolean; readonly warnsIn: readonly Call[] }> = {
  /** The default registry. Before it prints an error, it asks `onError`. */
  exiting: { exits: true, warnsIn: ["ordinary"] },
  /** The same after `reset({ exit: false })`, and inside `onError`. */
  throwing: { exits: false, warnsIn: ["ordinary"] },
  /** One from `createRegistry`. Its warnings go to a function, so a safe call may give them too. */
  embedded: { exits: false, warnsIn: ["ordinary", "safe"] },
  /** A worker thread that reads the main thread's inputs. The main thread answers for them, and gives the warnings. */
  worker: { exits: false, warnsIn: [] },
  /** Any of them, while it loads a command that will not run. */
  inspecting: { exits: false, warnsIn: [] },
};

export function startingMode(host: Host, exit = true): Mode {
  if (!host.terminal) return "embedded";
  return exit ? "exiting" : "throwing";
}

export function modeOf({ mode, underWay }: Session): keyof typeof MODES {
  if (underWay.callbacks.includes("onError")) return "throwing";
  return underWay.loading.some((purpose) => purpose !== "run") ? "inspecting" : mode;
}

/** Gives each warning that has not been given yet, unless argv asks for help or the like. */
export function warnOnce(state: State, records: readonly WarningRecord[], call: Call): void {
  const { session, declared } = state;
  if (!records.length || !MODES[modeOf(session)].warnsIn.includes(call)) return;
  const isBesideHelp = records[0]?.kind === "unknown-command";
  if (!isBesideHelp && mayRequest(declared.table, session.bindingForReads())) return;
  session.warned ??= new Set();
  for (const { topic, message } of warningsOf(records, declared.table)) {
    if (session.warned.has(topic)) continue;
    session.warned.add(topic);
    session.host.warn(message, nameOf(state));
  }
}

export function exitOrThrow(state: State, stop: Stop): never {
  const terminal = terminalIfExiting(state.session);
  if (!terminal) return throwUnreported(state, stop);
  if (stop instanceof EarlyExit) return terminal.finish(stop, isPendingCompletion(stop) ? stop.wholeText : undefined);
  return terminal.fail(failureFor(state, stop, askOnError(state, stop)));
}

/**
 * For what has stopped a `run()`. It returns if `run()` should reject with it. One of our own errors may have stopped a
 * module earlier, since Node throws it again at that module's import.
 */
export async function exitIfHandled(state: State, error: unknown, isOutermost: boolean): Promise<void> {
  const { session } = state;
  if (session.mode !== "worker") await session.host.terminal?.flush();
  if (error instanceof EarlyExit) return exitIfUnreported(state, error);
  const terminal = terminalIfExiting(session);
  const isOurs = !!state.unreported?.has(error as Stop);
  if (!terminal || !(isOurs || isOutermost)) return;
  const outcome = askOnError(state, error);
  await terminal.flush();
  if (outcome || isOurs) terminal.fail(failureFor(state, error, outcome));
}

function terminalIfExiting(session: Session): Terminal | undefined {
  return MODES[modeOf(session)].exits ? session.host.terminal : undefined;
}

function failureFor(state: State, error: unknown, outcome: ErrorOutcome = {}): Failure {
  const { session } = state;
  const name = nameOf(state);
  const { message, exitCode = error instanceof UsageError ? error.exitCode : 1 } = outcome;
  if (message === false) return { name, exitCode, messages: [] };
  if (message !== undefined || !(error instanceof UsageError))
    return {
      name,
      exitCode,
      messages: highlightedMessages(failureOf(message ?? messageOf(error), exitCode, secretTextsOf(session))),
    };
  const { named, command } = session.bindingForReads().route;
  const lacksCommand = error.issues.some(({ code }) => code === "missing-command");
  return {
    name,
    exitCode,
    messages: highlightedMessages(error),
    details: lacksCommand
      ? renderCommands(descriptionOf(state), command.path, session.host.terminal?.style("stderr") ?? {})
      : "",
    helpCommand: error.exitCode === USAGE_EXIT_CODE ? `${name} ${named.path}`.trimEnd() : undefined,
  };
}

/** Throws it in a way that `exitIfUnreported` recognises. */
export function throwUnreported(state: State, stop: Stop): never {
  state.unreported ??= new WeakSet();
  state.unreported.add(stop);
  throw stop;
}

/** For an exception that nothing has caught. */
export function exitIfUnreported(state: State, error: unknown): undefined {
  if (state.unreported?.has(error as Stop) && terminalIfExiting(state.session)) exitOrThrow(state, error as Stop);
}
