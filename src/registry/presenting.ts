// Help, and the other texts that argv may ask for instead of a run.

import type { Description } from "../api/description.js";
import { EarlyExit } from "../api/errors.js";
import type { HelpOptions } from "../api/specs.js";
import type { Binding } from "../argv/bind.js";
import { requestOf } from "../check/builtins.js";
import { secretFilterOf } from "../messages/secret-filter.js";
import { invalidDefinition } from "../model/options.js";
import { answerQuery } from "../output/completion/answer.js";
import { completionScript } from "../output/completion/scripts.js";
import { describeAll } from "../output/describe.js";
import { renderHelp } from "../output/help.js";
import type { State } from "./state.js";

export function nameOf({ declared, session }: State): string {
  return declared.program.name ?? session.host.name();
}

export function descriptionOf(state: State): Description {
  return describeAll(state.declared, nameOf(state));
}

export function helpText(state: State, options: HelpOptions, word = ""): string {
  const { session, declared } = state;
  const style = session.mode === "exiting" ? session.host.terminal?.style("stdout") : undefined;
  const { width = style?.width ?? 80, color = style?.color ?? false } = options;
  const command = session.bindingForReads().route.named.path;
  const text = renderHelp(descriptionOf(state), command, word, { width, color });
  const { formatHelp } = declared.program;
  if (!formatHelp || word || session.underWay.callbacks.includes("formatHelp")) return text;
  const own = session.inCallback("formatHelp", () => formatHelp({ command, text, width, color })) ?? text;
  if (typeof own !== "string") throw invalidDefinition("defineProgram", '"formatHelp" must return text, or nothing');
  return own.endsWith("\n") ? own : `${own}\n`;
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
  state.session.isCompleting = true;
  const { text, pending } = answerQuery(binding.query ?? "", binding, declared);
  return Object.assign(new EarlyExit("completion", text), pending && { wholeText: pending });
}
