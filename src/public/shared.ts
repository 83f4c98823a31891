// What copies of the package call on each other.
//
// The first copy that is used puts its core on `globalThis`. Every other copy, older or newer, checks a spec by its own
// rules and hands the result to that core. So these methods, and the `Declaration`, `Field` and `ValueType` that they
// take, only ever gain members, and the build must never mangle a property's name.

import type { Config, ReloadResult, SafeResult, Setting } from "../api/config.js";
import type { Description } from "../api/description.js";
import type { UsageError } from "../api/errors.js";
import type { CommandSpec, HelpOptions, HookSpec, ProgramSpec, ResetOptions } from "../api/specs.js";
import type { Declaration } from "../model/field.js";
import type { Borrower, Loan } from "../run/lending.js";

/** Grows with each release whose core has new options. An option's rule names the revision that it needs. */
export const REVISION = 5;

/** For an error about an older copy that owns the default registry. */
export const UPGRADE_ADVICE =
  "upgrade that copy (npm ls zargs-ts shows who has it), or call this copy's defineProgram before it is loaded";

/** The key of a handle's hidden method, which declares its config again if `forgetDeclarations` has dropped it. */
export const DECLARE_AGAIN: unique symbol = Symbol.for("zargs-ts.declare-again");

export type CoreHandle = Config<unknown> & { readonly [DECLARE_AGAIN]?: () => unknown };

export interface SharedCore {
  /** The first release has none, which counts as 1. */
  readonly revision?: number;
  remaps(): ProgramSpec["remap"];
  addConfig(config: Declaration): CoreHandle;
  addProgram(spec: ProgramSpec): void;
  /** `config` has the command's own fields, and the result is their handle. Both are new in revision 3. */
  addCommand(spec: CommandSpec, config?: Declaration): CoreHandle | undefined;
  /** Since revision 3. */
  addHook?(spec: HookSpec): void;
  /** Since revision 3. From revision 4 on, the core makes its own error of `message`, with the secrets hidden. */
  fail?(error: UsageError, exitCode: number | undefined, message?: string): never;
  /** Since revision 4. */
  abortSignal?(): AbortSignal;
  /** Since revision 4. */
  lend?(borrower: Borrower): Loan;
  /** Since revision 5. It is called as `runCli` is, and its result in place of `lend` once it is that call's turn. */
  reserve?(): (borrower: Borrower) => Loan;
  /** Since revision 5. */
  setArgv?(argv: readonly string[]): void;
  /** Since revision 5. */
  currentSettings?(): Setting[];
  /** Since revision 5. */
  reload?(): Promise<ReloadResult>;
  reset(options: ResetOptions): void;
  parse(config?: CoreHandle): unknown;
  safeParse(config?: CoreHandle): SafeResult<unknown>;
  run(): Promise<unknown>;
  loadCommands(): Promise<void>;
  rest(): string[];
  helpRequested(): boolean;
  help(options: HelpOptions): string;
  describe(): Description;
}

const CORE = Symbol.for("zargs-ts.registry");
const globals = globalThis as { [CORE]?: SharedCore };

export function existingCore(): SharedCore | undefined {
  return globals[CORE];
}

/** The process's one core. `make` is called if there is none yet. */
export function sharedCore(make: () => SharedCore): SharedCore {
  globals[CORE] ??= make();
  return globals[CORE];
}
