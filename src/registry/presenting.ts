// What a registry shows: help and the other texts that argv asks for, warnings, and the error that ends a run.

import type { Description } from "../api/description.js";
import { EarlyExit } from "../api/errors.js";
import type { HelpOptions } from "../api/specs.js";
import type { Binding } from "../argv/bind.js";
import { mayRequest, type Request, requestOf } from "../check/builtins.js";
import type { Warning } from "../check/warnings.js";
import { answerQuery } from "../output/completion/answer.js";
import { completionScript } from "../output/completion/scripts.js";
import { describeAll } from "../output/describe.js";
import { renderHelp } from "../output/help.js";
import type { State, Stop } from "./state.js";

function nameOf({ declared, host }: State): string {
  return declared.program.name ?? host.name();
}

export function descriptionOf(state: State): Description {
  return describeAll(state.declared, nameOf(state));
}

export function helpText(state: State, options: HelpOptions, word = ""): string {
  const style = state.exits ? state.host.terminal?.style() : undefined;
  const { width = style?.width, color = style?.color } = options;
  return renderHelp(descriptionOf(state), state.session.bindingForReads().route.named.path, word, { width, color });
}

/** The text that argv asks for instead of a run, if any. */
export function requestedExit(state: State, binding: Binding): EarlyExit | undefined {
  state.pendingAnswer = undefined;
  const request = requestOf(state.declared.table, binding);
  return request && new EarlyExit(request.reason, requestedText(state, request, binding));
}

function requestedText(state: State, request: Request, binding: Binding): string {
  if (request.reason === "help") return helpText(state, {}, request.word);
  if (request.reason === "version") return `${state.declared.program.version}\n`;
  if (request.shell) return completionScript(request.shell, nameOf(state));
  const answer = answerQuery(binding.query ?? "", binding, state.declared);
  state.pendingAnswer = answer.pending;
  return answer.text;
}

/** Gives each warning that has not been given yet, unless argv asks for help or the like. */
export function warnOnce(state: State, warnings: readonly Warning[]): void {
  const { session, declared, host } = state;
  if (!warnings.length || state.sideLoads || mayRequest(declared.table, session.bindingForReads())) return;
  session.warned ??= new Set();
  for (const { topic, message } of warnings) {
    if (session.warned.has(topic)) continue;
    session.warned.add(topic);
    host.warn(message, nameOf(state));
  }
}

/** The default registry prints and exits. Any other throws. */
export function exitOrThrow(state: State, stop: Stop): never {
  const terminal = state.exits && !state.sideLoads ? state.host.terminal : undefined;
  if (!terminal) throw stop;
  if (stop instanceof EarlyExit) return terminal.finish(stop, state.pendingAnswer);
  const name = nameOf(state);
  return terminal.fail(stop, name, `${name} ${state.session.bindingForReads().route.named.path}`.trimEnd());
}
