import type { HookSpec, ProgramSpec } from "../api/specs.js";
import type { Command } from "../model/command.js";
import type { FlagTable } from "./table.js";

/** Everything that a registry's authors have declared. */
export interface Declared {
  table: FlagTable;
  readonly hooks: HookSpec[];
  readonly root: Command;
  program: ProgramSpec;
}
