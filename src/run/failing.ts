import { failureOf } from "../messages/failure.js";
import { exitIfUnreported, exitOrThrow, throwUnreported } from "../registry/mode.js";
import { secretTextsOf } from "../registry/secrets.js";
import type { State } from "../registry/state.js";

/** `fail()`. Under `run()` it throws, so that the `after` hooks run before the error is reported. */
export function failCommand(state: State, message: string, exitCode: number | undefined): never {
  const { host, mode, underWay } = state.session;
  const error = failureOf(message, exitCode, secretTextsOf(state.session));
  if (!underWay.runs.length) exitOrThrow(state, error);
  // From a timer or an event, it never reaches `run()`.
  if (mode === "exiting") host.listeners?.onCrash("fail", (uncaught) => exitIfUnreported(state, uncaught));
  return throwUnreported(state, error);
}
