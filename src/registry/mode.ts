// What a registry does with an error, with a text that argv asks for, and with a warning.

import { EarlyExit, USAGE_EXIT_CODE } from "../api/errors.js";
import { mayRequest } from "../check/builtins.js";
import type { WarningRecord } from "../diagnostics/records.js";
import type { Host } from "../host/host.js";
import { highlightedMessages } from "../messages/issues.js";
import { warningsOf } from "../messages/warnings.js";
import { isPendingCompletion } from "../output/completion/pending.js";
import { renderCommands } from "../output/help.js";
import { descriptionOf, nameOf } from "./presenting.js";
import type { Mode, Session } from "./session.js";
import type { State, Stop } from "./state.js";

/** `safeParse()` and `safeGet()` are the safe calls. They return what the others print or throw. */
export type Call = "safe" | "ordinary";

/** A mode that does not exit throws instead. */
const MODES: Record<Mode | "inspecting", { readonly exits: boolean; readonly warnsIn: readonly Call[] }> = {
  /** The default registry. */
  exiting: { exits: true, warnsIn: ["ordinary"] },
  /** The same after `reset({ exit: false })`. */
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
  const { session } = state;
  const { terminal } = session.host;
  if (!terminal || !MODES[modeOf(session)].exits) return throwUnreported(state, stop);
  if (stop instanceof EarlyExit) return terminal.finish(stop, isPendingCompletion(stop) ? stop.wholeText : undefined);
  const name = nameOf(state);
  const { named, command } = session.bindingForReads().route;
  const lacksCommand = stop.issues.some(({ code }) => code === "missing-command");
  return terminal.fail({
    name,
    messages: highlightedMessages(stop),
    details: lacksCommand ? renderCommands(descriptionOf(state), command.path, terminal.style("stderr")) : "",
    helpCommand: stop.exitCode === USAGE_EXIT_CODE ? `${name} ${named.path}`.trimEnd() : undefined,
    exitCode: stop.exitCode,
  });
}

/** Throws it in a way that `exitIfUnreported` recognises. */
export function throwUnreported(state: State, stop: Stop): never {
  state.unreported ??= new WeakSet();
  state.unreported.add(stop);
  throw stop;
}

/** For an exception that has reached `run()`, or that nothing has caught. */
export function exitIfUnreported(state: State, error: unknown): undefined {
  if (state.unreported?.has(error as Stop) && MODES[modeOf(state.session)].exits) exitOrThrow(state, error as Stop);
}
