import type { ProgramSpec } from "../api/specs.js";
import type { Command } from "../model/command.js";
import type { Table } from "./table.js";
/** Everything that a registry's authors have declared. */
export interface Declared {
  readonly table: Table;
  readonly root: Command;
  program: ProgramSpec;
}
