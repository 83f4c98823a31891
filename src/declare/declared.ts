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
  /** The names of the configs whose `remap` came after them, and has changed none since. */
  lateRemaps: Set<string> | undefined;
}

export function nothingDeclared(): Declared {
  return { table: new FlagTable(builtinsOf({})), root: newCommand(""), hooks: [], program: {}, lateRemaps: undefined };
}
