// Adds a checked declaration, and drops what was cached without it.

import type { CommandSpec, ProgramSpec } from "../api/specs.js";
import { builtinsOf } from "../declare/builtins.js";
import { addCommand } from "../declare/commands.js";
import { checkNoTrailing, hasTrailing, treeWith } from "../declare/pass-through.js";
import { checkUnchangedSources, mergeProgram, setAfterRead } from "../declare/program.js";
import { policyOf } from "../model/command.js";
import type { Declaration } from "../model/field.js";
import { commandPath } from "../model/names.js";
import type { State } from "./state.js";

export function declareConfig({ declared, session }: State, config: Declaration): void {
  if (hasTrailing(config)) checkNoTrailing([config], declared.root, declared.program);
  session.dropBindingIfDisproved(declared.table.add(config));
}

export function declareProgram({ declared, session }: State, spec: ProgramSpec): void {
  const program = mergeProgram(declared.program, spec);
  if (session.resolved.size) checkUnchangedSources(declared.program, program);
  if (spec.passThrough) checkNoTrailing(declared.table.configs.filter(hasTrailing), declared.root, program);
  declared.table.setBuiltins(builtinsOf(program));
  declared.program = program;
  session.dropBinding();
}

export function declareCommand({ declared, session }: State, spec: CommandSpec): void {
  const { table, root, program } = declared;
  if (spec.passThrough && session.resolved.size) throw setAfterRead("defineCommand", "passThrough");
  const parent = commandPath(spec.name)
    .split(" ")
    .reduce((above, word) => above.byWord.get(word) ?? above, root);
  if (spec.passThrough || policyOf(parent, program).passThrough) {
    const trailing = table.configs.filter(hasTrailing);
    if (trailing.length) checkNoTrailing(trailing, treeWith(root, spec), program);
  }
  session.commands ??= new Set();
  const { commands } = session;
  commands.add(addCommand(declared.root, spec, (path) => !commands.has(path)).path);
  declared.table.version++;
  session.dropBinding();
}
