import type { ProgramSpec } from "../api/specs.js";
import type { Command } from "../model/command.js";
import type { FlagTable } from "./table.js";

/** Everything that a registry's authors have declared. */
export interface Declared {
  readonly table: FlagTable;
  readonly root: Command;
  program: ProgramSpec;
}
