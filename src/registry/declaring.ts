// Adds a checked declaration, and drops what was cached without it.

import type { CommandSpec, HookSpec, ProgramSpec } from "../api/specs.js";
import { builtinsOf } from "../declare/builtins.js";
import { addCommand, checkPlace } from "../declare/commands.js";
import { checkNoTrailing, hasTrailing, treeWith } from "../declare/pass-through.js";
import { checkUnchangedSources, mergeProgram, setAfterRead } from "../declare/program.js";
import { findCommand, policyOf } from "../model/command.js";
import type { Declaration } from "../model/field.js";
import { commandPath } from "../model/names.js";
import { invalidDefinition } from "../model/options.js";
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

/** `config` has the command's own fields. Both are declared, or on an error neither. */
export function declareCommand(state: State, spec: CommandSpec, config: Declaration | undefined): void {
  const { declared, session } = state;
  const { root, program } = declared;
  if (spec.passThrough && session.resolved.size) throw setAfterRead("defineCommand", "passThrough");
  checkPlace(root, spec, (path) => !session.commands.has(path));
  const replaced = findCommand(root, commandPath(spec.name))?.config;
  const table = replaced ? declared.table.without(replaced) : declared.table;
  const nearest = commandPath(spec.name)
    .split(" ")
    .reduce((above, word) => above.byWord.get(word) ?? above, root);
  if (spec.passThrough || policyOf(nearest, program).passThrough || (config && hasTrailing(config))) {
    const trailing = table.configs.concat(config ?? []).filter(hasTrailing);
    if (trailing.length) checkNoTrailing(trailing, treeWith(root, spec), program);
  }
  if (config) table.add(config);

  const command = addCommand(root, spec);
  command.config = config;
  session.commands.add(command.path);
  if (replaced) state.replaced.add(replaced);
  declared.table = table;
  table.version++;
  session.dropBinding();
}

export function declareHook({ declared, loading }: State, spec: HookSpec): void {
  if (loading.length && !spec.commands) {
    throw invalidDefinition(
      "defineHook",
      'a hook in a lazy command\'s module needs "commands", since the module may be loaded for another command',
    );
  }
  declared.hooks.push(spec);
}
