import type { EarlyExit } from "../api/errors.js";
import type { HelpOptions, SignalName } from "../api/specs.js";
import type { InputSupply } from "../sources/inputs.js";
import type { CrashCheck } from "./crashes.js";

/** All that a registry knows of the world around it. */
export interface Host extends InputSupply {
  /** The program's name, when `defineProgram` gives none. */
  name(): string;
  warn(message: string, name: string): void;
  /** Only the default registry has one. */
  readonly terminal?: Terminal;
  /** Calls `describe` at each `new Worker`, and gives the worker its result. Only the default registry can. */
  shareWithWorkers?(describe: (() => unknown) | undefined): void;
  /** Whether a signal has come, or under `runCli` whether the program has exited. An error then decides nothing. */
  isEnding?(): boolean;
  /** Only the default registry has them, and not under `runCli`. */
  readonly listeners?: Listeners;
}

export interface Failure {
  /** The program's. */
  readonly name: string;
  /** One for each mistake, with colour codes. */
  readonly messages: readonly string[];
  /** Text to print after them. */
  readonly details?: string;
  /** What the user should ask for `--help`, if that may be of use. */
  readonly helpCommand?: string;
  readonly exitCode: number;
}

export interface Terminal {
  style(stream: "stdout" | "stderr"): HelpOptions;
  /** Waits until what the program has printed is written. Ending the process earlier would cut it off in a pipe. */
  flush(): Promise<void>;
  /** Prints the failure and ends the process. */
  fail(failure: Failure): never;
  /** Prints the text and ends the process. With `pending`, it stops the program now and prints that text later. */
  finish(exit: EarlyExit, pending?: Promise<string>): never;
}

export interface Listeners {
  watchSignals(signals: true | readonly SignalName[]): SignalWatch;
  /** From now on, a closed stdout that would crash the process ends it as SIGPIPE would. */
  watchStdout(): void;
  onCrash(cause: "fail", check: CrashCheck): void;
}

export interface SignalWatch {
  /** The reason of `abortSignal()`, if a signal has come by now. */
  interruption(): Promise<unknown>;
  /** Stops listening. If a signal has come, it ends the process instead. */
  end(): Promise<void>;
}
