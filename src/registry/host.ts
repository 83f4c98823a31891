import type { EarlyExit, UsageError } from "../api/errors.js";
import type { HelpOptions } from "../api/specs.js";
import type { Env } from "../sources/variables.js";

export interface Inputs {
  argv(): readonly string[];
  env(): Env;
  cwd(): string;
}

/** All that a registry knows of the world around it. */
export interface Host extends Inputs {
  /** The program's name, when `defineProgram` gives none. */
  name(): string;
  warn(message: string, name: string): void;
  /** Only the default registry has one. */
  readonly terminal?: Terminal;
}

export interface Terminal {
  style(): HelpOptions;
  /** Prints the problems and ends the process. `command` is what to ask for help. */
  fail(error: UsageError, name: string, command: string): never;
  /** Prints the text and ends the process. With `pending`, it stops the program now and prints that text later. */
  finish(exit: EarlyExit, pending?: Promise<string>): never;
}
