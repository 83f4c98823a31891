import type { EarlyExit, UsageError } from "../api/errors.js";
import type { Declared } from "../declare/declared.js";
import type { Session } from "./session.js";

/** Why the program cannot go on. */
export type Stop = UsageError | EarlyExit;

/** All that one registry holds. The functions on it are in this folder and in `run/`. */
export interface State {
  readonly declared: Declared;
  /** `reset` and `runCli` swap it for another. */
  session: Session;
  /** The errors that were thrown instead of reported. `run()` reports one that reaches it. */
  unreported?: WeakSet<Stop>;
  /** The next call of `reload()` waits for it. */
  lastReload?: Promise<unknown>;
}
