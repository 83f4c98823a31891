// Adds a checked declaration, and drops what was cached without it.

import type { CommandSpec, ProgramSpec } from "../api/specs.js";
import { builtinsOf } from "../declare/builtins.js";
import { addCommand } from "../declare/commands.js";
import { checkUnchangedSources, mergeProgram } from "../declare/program.js";
import type { Declaration } from "../model/field.js";
import type { State } from "./state.js";

export function declareConfig({ declared, session }: State, config: Declaration): void {
  session.dropBindingIfDisproved(declared.table.add(config));
}

export function declareProgram({ declared, session }: State, spec: ProgramSpec): void {
  const program = mergeProgram(declared.program, spec);
  if (session.reads.size) checkUnchangedSources(declared.program, program);
  declared.table.setBuiltins(builtinsOf(program));
  if (!program.responseFiles !== !declared.program.responseFiles) session.dropResponseFiles();
  declared.program = program;
  session.dropBinding();
}

export function declareCommand({ declared, session }: State, spec: CommandSpec): void {
  session.commands ??= new Set();
  const { commands } = session;
  commands.add(addCommand(declared.root, spec, (path) => !commands.has(path)).path);
  declared.table.version++;
  session.dropBinding();
}
