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
  /** Since revision 5. */
  hasEnded?(): boolean;
}

export interface Loan {
  /** For an exception that nothing has caught. If it is from `fail()`, this prints it and exits. */
  reportIfOurs(error: unknown): void;
  /** Puts back everything but the declarations. */
  end(): void;
}

/** The inputs go in the host, so that a `reset()` during the call returns to them. */
export function lend(state: State, { argv, env, write, hasEnded }: Borrower): Loan {
  const own = state.session;
  const host = { ...processHost(write), argv: () => argv, env: () => env, isEnding: hasEnded, listeners: undefined };
  state.session = new Session(state.declared, host, new Inputs(host), "exiting");
  state.session.overrides = new Map(Array.from(own.overrides ?? [], ([config, layers]) => [config, [...layers]]));
  return {
    reportIfOurs: (error) => exitIfUnreported(state, error),
    end() {
      state.session = own;
    },
  };
}
