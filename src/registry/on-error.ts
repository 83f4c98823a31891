// Asks the program's `onError` how a failure should look.

import type { ErrorOutcome } from "../api/specs.js";
import { failureOf } from "../messages/failure.js";
import { isPlain } from "../model/objects.js";
import { checkOptions, exitCodeFrom, orFalse, type Rules, TEXT } from "../model/options.js";
import { nameOf } from "./presenting.js";
import { secretTextsOf } from "./secrets.js";
import type { State } from "./state.js";

/** Gives nothing if the error should go on as usual. */
export function askOnError(state: State, error: unknown): ErrorOutcome | undefined {
  const { session, declared } = state;
  const { onError } = declared.program;
  if (!onError || session.host.isEnding?.()) return undefined;
  try {
    const outcome: unknown = session.inCallback("onError", () => onError(error));
    if (outcome === undefined) return undefined;
    // A promise is of no use here, and must not crash the process later.
    Promise.resolve(outcome).catch(() => {});
    const rules: Rules<ErrorOutcome> = { message: orFalse(TEXT), exitCode: exitCodeFrom(0) };
    checkOptions(isPlain(outcome) && outcome, rules, "its result");
    return outcome as ErrorOutcome;
  } catch (thrown) {
    const { message } = failureOf(messageOf(thrown), undefined, secretTextsOf(session));
    session.host.warn(`onError failed, and is ignored: ${message}`, nameOf(state));
    return undefined;
  }
}

export function messageOf(error: unknown): string {
  const message = (error as Error | undefined)?.message ?? error;
  return typeof message === "string" ? message : process.getBuiltinModule("node:util").inspect(message);
}
