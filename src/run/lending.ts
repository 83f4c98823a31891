// Lends the default registry to `runCli`. The rest of that function is in the `zargs-ts/testing` entry.

import { processHost } from "../host/process.js";
import { Session } from "../registry/session.js";
import type { State } from "../registry/state.js";
import { Inputs } from "../sources/inputs.js";
import type { Env } from "../sources/variables.js";
import { reportIfOurs } from "./failing.js";

export interface Borrower {
  readonly argv: readonly string[];
  readonly env: Env;
  write(fd: 1 | 2, text: string): undefined;
}

export interface Loan {
  /** For an exception that nothing has caught. If it is from `fail()`, this prints it and exits. */
  reportIfOurs(error: unknown): void;
  /** Puts back everything but the declarations. */
  end(): void;
}

/** The inputs go in the host, so that a `reset()` during the call returns to them. */
export function lend(state: State, { argv, env, write }: Borrower): Loan {
  const { host, session, exits, runs, loading } = state;
  state.host = { ...processHost(write), argv: () => argv, env: () => env, listeners: undefined };
  state.session = new Session(state.declared, new Inputs(state.host));
  state.session.overrides = new Map(Array.from(session.overrides ?? [], ([config, layers]) => [config, [...layers]]));
  Object.assign(state, { exits: true, runs: [], loading: [] });
  return {
    reportIfOurs: (error) => reportIfOurs(state, error),
    end() {
      Object.assign(state, { host, session, exits, runs, loading });
      session.dropBinding();
    },
  };
}
