import { failureOf } from "../messages/failure.js";
import { exitOrThrow } from "../registry/presenting.js";
import { secretValuesOf } from "../registry/secrets.js";
import { isUnreported, markUnreported, type State } from "../registry/state.js";

/** `fail()`. Under `run()` it throws, so that the `after` hooks run before the error is reported. */
export function failCommand(state: State, message: string, exitCode: number | undefined): never {
  const error = failureOf(message, exitCode, secretValuesOf(state));
  if (!state.runs.length) exitOrThrow(state, error);
  markUnreported(state, error);
  // From a timer or an event, it never reaches `run()`.
  if (state.exits) state.host.listeners?.onCrash((uncaught) => reportIfOurs(state, uncaught));
  throw error;
}

/** For an exception that nothing has caught. One from `fail()` is printed, and ends the process. */
export function reportIfOurs(state: State, error: unknown): void {
  if (state.exits && isUnreported(state, error)) exitOrThrow(state, error);
}
