// What a registry shows: help and the other texts that argv asks for, warnings, and the error that ends a run.

import type { Description } from "../api/description.js";
import { EarlyExit, USAGE_EXIT_CODE } from "../api/errors.js";
import type { HelpOptions } from "../api/specs.js";
import type { Binding } from "../argv/bind.js";
import { mayRequest, requestOf } from "../check/builtins.js";
import type { WarningRecord } from "../diagnostics/records.js";
import { highlightedMessages } from "../messages/issues.js";
import { secretFilterOf } from "../messages/secret-filter.js";
import { warningsOf } from "../messages/warnings.js";
import { answerQuery } from "../output/completion/answer.js";
import { completionScript } from "../output/completion/scripts.js";
import { describeAll } from "../output/describe.js";
import { renderCommands, renderHelp } from "../output/help.js";
import { isInspecting, isWorker, markUnreported, type State, type Stop } from "./state.js";

function nameOf({ declared, host }: State): string {
  return declared.program.name ?? host.name();
}

export function descriptionOf(state: State): Description {
  return describeAll(state.declared, nameOf(state));
}

export function helpText(state: State, options: HelpOptions, word = ""): string {
  const style = state.exits ? state.host.terminal?.style("stdout") : undefined;
  const { width = style?.width, color = style?.color } = options;
  return renderHelp(descriptionOf(state), state.session.bindingForReads().route.named.path, word, { width, color });
}

/** A completion answer that waits for an async `complete` function. `text` has what is known without it. */
export class PendingCompletion extends EarlyExit {
  constructor(
    text: string,
    readonly wholeText: Promise<string>,
  ) {
    super("completion", text);
  }
}

/** The text that argv asks for instead of a run, if any. */
export function requestedExit(state: State, binding: Binding): EarlyExit | undefined {
  const { declared } = state;
  const request = requestOf(declared.table, binding);
  if (!request) return undefined;
  if (request.reason === "help")
    return new EarlyExit("help", helpText(state, {}, secretFilterOf(declared.table).cut(request.word)));
  if (request.reason === "version") return new EarlyExit("version", `${declared.program.version}\n`);
  if (request.shell) return new EarlyExit("completion", completionScript(request.shell, nameOf(state)));
  const { text, pending } = answerQuery(binding.query ?? "", binding, declared);
  return pending ? new PendingCompletion(text, pending) : new EarlyExit("completion", text);
}

/** Gives each warning that has not been given yet, unless argv asks for help or the like. */
export function warnOnce(state: State, records: readonly WarningRecord[]): void {
  const { session, declared, host } = state;
  // The main thread gives the warnings, and each of its workers would repeat them.
  if (
    !records.length ||
    isWorker(state) ||
    isInspecting(state) ||
    mayRequest(declared.table, session.bindingForReads())
  )
    return;
  session.warned ??= new Set();
  for (const { topic, message } of warningsOf(records, declared.table)) {
    if (session.warned.has(topic)) continue;
    session.warned.add(topic);
    host.warn(message, nameOf(state));
  }
}

/** The default registry prints and exits. Any other throws. */
export function exitOrThrow(state: State, stop: Stop): never {
  const terminal = state.exits && !isInspecting(state) ? state.host.terminal : undefined;
  if (!terminal) {
    markUnreported(state, stop);
    throw stop;
  }
  if (stop instanceof EarlyExit)
    return terminal.finish(stop, stop instanceof PendingCompletion ? stop.wholeText : undefined);
  const name = nameOf(state);
  const { named, command } = state.session.bindingForReads().route;
  const lacksCommand = stop.issues.some(({ code }) => code === "missing-command");
  return terminal.fail({
    name,
    messages: highlightedMessages(stop),
    details: lacksCommand ? renderCommands(descriptionOf(state), command.path, terminal.style("stderr")) : "",
    helpCommand: stop.exitCode === USAGE_EXIT_CODE ? `${name} ${named.path}`.trimEnd() : undefined,
    exitCode: stop.exitCode,
  });
}
