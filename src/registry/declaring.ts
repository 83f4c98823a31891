// Adds a checked declaration, and drops what was cached without it.

import type { CommandSpec, HookSpec, ProgramSpec, ResetOptions } from "../api/specs.js";
import { builtinsOf } from "../declare/builtins.js";
import { addCommand, checkPlace } from "../declare/commands.js";
import { type Declared, nothingDeclared } from "../declare/declared.js";
import { checkNoTrailing, hasTrailing, treeWith } from "../declare/pass-through.js";
import { checkUnchangedSources, mergeProgram, setAfterRead } from "../declare/program.js";
import { findCommand, policyOf } from "../model/command.js";
import type { Declaration } from "../model/field.js";
import { commandPath } from "../model/names.js";
import { getOwn } from "../model/objects.js";
import { invalidDefinition } from "../model/options.js";
import { Inputs } from "../sources/inputs.js";
import { Session } from "./session.js";
import { isWorker, markDropped, type State } from "./state.js";
import { inheritanceOf } from "./workers.js";

export function declareConfig({ declared, session }: State, config: Declaration): void {
  if (hasTrailing(config)) checkNoTrailing([config], declared.root, declared.program);
  if (config.isOfParse) replaceEarlierSpecs(declared, session, config);
  else session.dropBindingIfDisproved(declared.table.add(config));
  declared.lateRemaps?.delete(config.name ?? "");
  // This adds no spelling, but a switch that has taken a word must give it back.
  if (declared.program.dialect && config.fields.some(({ meta }) => meta.greedy === false)) session.dropBinding();
}

/** After a `reset`, `parse(spec)` takes the place of its earlier calls, whose fields would be checked and parsed again. */
function replaceEarlierSpecs(declared: Declared, session: Session, config: Declaration): void {
  const stays = (each: Declaration): boolean => !each.isOfParse || !!session.specs?.has(each);
  const table = declared.table.configs.every(stays) ? declared.table : declared.table.filter(stays);
  table.add(config);
  declared.table = table;
  session.specs ??= new Set();
  session.specs.add(config);
  session.dropBinding();
}

/** A handle outlives `forgetDeclarations`, and brings its config back. That of a replaced command throws. */
export function declareAgainIfForgotten(state: State, config: Declaration): void {
  const dropped = state.dropped?.get(config);
  if (dropped === "replaced")
    throw invalidDefinition(`command "${config.name}"`, "it has been declared again, so use the new handle");
  if (dropped === "forgotten") {
    declareConfig(state, config);
    state.dropped?.delete(config);
  }
}

export function declareProgram(state: State, spec: ProgramSpec): void {
  const { declared, session, host } = state;
  if (spec.workers && !host.shareWithWorkers)
    throw invalidDefinition(
      "defineProgram",
      '"workers" is for the default registry, since a worker cannot find another',
    );
  if (spec.signals && !host.terminal)
    throw invalidDefinition("defineProgram", '"signals" is for the default registry, since no other ends the process');
  const program = mergeProgram(declared.program, spec);
  if (session.hasBeenRead()) checkUnchangedSources(declared.program, program);
  if (spec.passThrough) checkNoTrailing(declared.table.configs.filter(hasTrailing), declared.root, program);
  declared.table.setBuiltins(builtinsOf(program));
  if (spec.remap) noteLateRemaps(declared, spec.remap);
  const wasSharing = !!declared.program.workers;
  declared.program = program;
  if (wasSharing !== !!program.workers) shareIfAsked(state);
  session.dropBinding();
}

function noteLateRemaps(declared: Declared, remaps: NonNullable<ProgramSpec["remap"]>): void {
  for (const [name, remap] of Object.entries(remaps)) {
    // As text, since a module that is loaded again makes its functions anew.
    const isRepeated = JSON.stringify(remap) === JSON.stringify(getOwn(declared.program.remap, name));
    if (isRepeated || !declared.table.configs.some((config) => config.name === name)) continue;
    declared.lateRemaps ??= new Set();
    declared.lateRemaps.add(name);
  }
}

export function shareIfAsked(state: State): void {
  state.host.shareWithWorkers?.(state.declared.program.workers ? () => inheritanceOf(state) : undefined);
}

/** `reset()`. */
export function resetState(state: State, { argv, env, cwd, exit = true, forgetDeclarations }: ResetOptions): void {
  const { host, declared } = state;
  if (forgetDeclarations) {
    const { table, program } = declared;
    for (const config of table.configs) markDropped(state, config, "forgotten");
    Object.assign(declared, nothingDeclared());
    if (program.workers) shareIfAsked(state);
  } else if (isWorker(state)) declared.table = declared.table.filter((config) => !config.isInherited);
  const args = argv?.slice();
  state.exits = exit;
  const inputs = new Inputs({
    argv: args ? () => args : host.argv,
    env: env ? () => env : host.env,
    cwd: cwd === undefined ? host.cwd : () => cwd,
  });
  state.session = new Session(declared, inputs);
}

/** `config` has the command's own fields. Both are declared, or on an error neither. */
export function declareCommand(state: State, spec: CommandSpec, config: Declaration | undefined): void {
  const { declared, session } = state;
  const { root, program } = declared;
  if (spec.passThrough && session.hasBeenRead()) throw setAfterRead("defineCommand", "passThrough");
  checkPlace(root, spec, (path) => !session.commands?.has(path));
  const replaced = findCommand(root, commandPath(spec.name))?.config;
  const table = replaced ? declared.table.filter((each) => each !== replaced) : declared.table;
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
  if (config) declared.lateRemaps?.delete(command.path);
  session.commands ??= new Set();
  session.commands.add(command.path);
  if (replaced) markDropped(state, replaced, "replaced");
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
