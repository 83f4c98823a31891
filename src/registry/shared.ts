// What copies of the package call on each other.
//
// The first copy that is used puts its core on `globalThis`, and every other copy, older or newer, is its guest. A guest
// reads and checks a spec by its own rules, and hands over the result. So these methods, and the `Declaration`, `Field`
// and `ValueType` that they take, only ever gain members, and the build must never mangle a property's name.

import type { Config, SafeResult } from "../api/config.js";
import type { Description } from "../api/description.js";
import type { CommandSpec, HelpOptions, ProgramSpec, ResetOptions } from "../api/specs.js";
import type { Declaration } from "../model/field.js";

/** Grows when the core learns an option that a guest cannot honour for it. `newer-options.ts` lists those. */
export const REVISION = 2;

export interface SharedCore {
  /** The first release has none, which counts as 1. */
  readonly revision?: number;
  remaps(): ProgramSpec["remap"];
  addConfig(config: Declaration): Config<unknown>;
  addProgram(spec: ProgramSpec): void;
  addCommand(spec: CommandSpec): void;
  reset(options: ResetOptions): void;
  parse(config?: Config<unknown>): unknown;
  safeParse(config?: Config<unknown>): SafeResult<unknown>;
  run(): Promise<unknown>;
  loadCommands(): Promise<void>;
  rest(): string[];
  helpRequested(): boolean;
  help(options: HelpOptions): string;
  describe(): Description;
}

/** The process's one core. `make` is called if there is none yet. */
export function sharedCore(make: () => SharedCore): SharedCore {
  const globals = globalThis as { [key: symbol]: SharedCore | undefined };
  const key = Symbol.for("zargs-ts.registry");
  globals[key] ??= make();
  return globals[key];
}
