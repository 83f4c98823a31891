// Lends the default registry to `runCli`. The rest of that function is in the `zargs-ts/testing` entry.

import { processHost } from "../host/process.js";
import { exitIfUnreported } from "../registry/mode.js";
import { Session } from "../registry/session.js";
import type { State } from "../registry/state.js";
import { Inputs } from "../sources/inputs.js";
import type { Env } from "../sources/variables.js";

export interface Borrower {
  readonly argv: readonly string[];
  readonly env: Env;
  write(fd: 1 | 2, text: string): undefined;
  /** These two are new in revision 5. */
  hasEnded?(): boolean;
  isInside?(): boolean;
}

export interface Loan {
  /** For an exception that nothing has caught. If it is from `fail()`, this prints it and exits. */
  reportIfOurs(error: unknown): void;
  /** Puts back everything but the declarations. */
  end(): void;
}

export function reserve(state: State): (borrower: Borrower) => Loan {
  const changesBefore = state.outsideChanges;
  const overrides = new Map(Array.from(state.own.session.overrides ?? [], ([config, layers]) => [config, [...layers]]));
  return ({ argv, env, write, hasEnded, isInside = () => true }) => {
    // The inputs go in the host, so that a `reset()` during the call returns to them.
    const host = { ...processHost(write), argv: () => argv, env: () => env, isEnding: hasEnded, listeners: undefined };
    const session = new Session(state.declared, host, new Inputs(host), "exiting");
    session.overrides = overrides;
    state.lent = { session, isInside, changesBefore };
    return {
      reportIfOurs: (error) => exitIfUnreported(state, error),
      end() {
        state.lent = undefined;
      },
    };
  };
}
