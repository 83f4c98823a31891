import type { HookSpec, ProgramSpec } from "../api/specs.js";
import { type Command, newCommand } from "../model/command.js";
import { builtinsOf } from "./builtins.js";
import { FlagTable } from "./table.js";

/** Everything that a registry's authors have declared. */
export interface Declared {
  table: FlagTable;
  hooks: HookSpec[];
  root: Command;
  program: ProgramSpec;
}

export function nothingDeclared(): Declared {
  return { table: new FlagTable(builtinsOf({})), root: newCommand(""), hooks: [], program: {} };
}
