import type { EarlyExit, UsageError } from "../api/errors.js";
import { type Declared, nothingDeclared } from "../declare/declared.js";
import type { Host, SignalWatch } from "../host/host.js";
import type { Declaration } from "../model/field.js";
import { Inputs } from "../sources/inputs.js";
import { Session } from "./session.js";

/** All that one registry holds. The functions on it are in this folder and in `run/`. */
export interface State {
  /** `runCli` lends the default registry another, for the time of a call. */
  host: Host;
  readonly declared: Declared;
  session: Session;
  /** False after `reset({ exit: false })`. */
  exits: boolean;
  /**
   * The lazy commands whose modules are being imported, by why. A module calls `get()` and `defineConfig()` itself as
   * it loads, so this cannot be passed to them.
   */
  loading: LoadPurpose[];
  /** The calls of `run()` that have not ended. */
  runs: Run[];
  /** The errors that were thrown instead of reported. `run()` reports one that reaches it. */
  unreported?: WeakSet<Stop>;
  /** Configs whose handles outlive them: a command was declared again, or `forgetDeclarations` dropped them. */
  dropped?: WeakMap<Declaration, "replaced" | "forgotten">;
}

export interface Run {
  /** Present while it listens for signals. */
  signals?: SignalWatch;
}

/** A lazy command is loaded to run it, to describe its flags, or to see whether it knows a config file's keys. */
export type LoadPurpose = "run" | "describe" | "check-keys";

/** Whether a command that will not run is being loaded. What its module reads must not warn or end the process. */
export function isInspecting({ loading }: State): boolean {
  return loading.some((purpose) => purpose !== "run");
}

/** Whether this is a worker thread that reads the main thread's inputs. The main thread answers for them as a whole. */
export function isWorker({ session }: State): boolean {
  return session.inputs.inherited !== undefined;
}

/** Why the program cannot go on. */
export type Stop = UsageError | EarlyExit;

export function newState(host: Host): State {
  const declared = nothingDeclared();
  return {
    host,
    declared,
    session: new Session(declared, new Inputs(host)),
    exits: true,
    loading: [],
    runs: [],
  };
}

export function markUnreported(state: State, stop: Stop): void {
  state.unreported ??= new WeakSet();
  state.unreported.add(stop);
}

export function isUnreported(state: State, error: unknown): error is Stop {
  return !!state.unreported?.has(error as Stop);
}

export function markDropped(state: State, config: Declaration, why: "replaced" | "forgotten"): void {
  state.dropped ??= new WeakMap();
  state.dropped.set(config, why);
}
