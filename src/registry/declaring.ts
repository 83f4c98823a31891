// The declarations that depend on what the registry is, or on what it has done so far.

import type { CommandSpec, HookSpec, ProgramSpec, ResetOptions } from "../api/specs.js";
import { checkUnchangedSources, mergeProgram, setAfterRead } from "../declare/program.js";
import type { Declaration } from "../model/field.js";
import { invalidDefinition } from "../model/options.js";
import { Inputs } from "../sources/inputs.js";
import { startingMode } from "./mode.js";
import { Session } from "./session.js";
import type { State } from "./state.js";
import { inheritanceOf } from "./workers.js";

export function declareProgram(state: State, spec: ProgramSpec): void {
  const { declared, session } = state;
  if (spec.workers && !session.host.shareWithWorkers)
    throw invalidDefinition(
      "defineProgram",
      '"workers" is for the default registry, since a worker cannot find another',
    );
  const ending = spec.signals ? "signals" : spec.onError && "onError";
  if (ending && !session.host.terminal)
    throw invalidDefinition(
      "defineProgram",
      `"${ending}" is for the default registry, since no other ends the process`,
    );
  const earlier = declared.program;
  const program = mergeProgram(earlier, spec);
  if (session.hasBeenRead()) checkUnchangedSources(earlier, program);
  declared.setProgram(program, spec);
  if (!earlier.workers !== !program.workers) shareIfAsked(state);
}

export function shareIfAsked(state: State): void {
  state.session.host.shareWithWorkers?.(state.declared.program.workers ? () => inheritanceOf(state) : undefined);
}

export function declareCommand({ declared, session }: State, spec: CommandSpec, config: Declaration | undefined): void {
  if (spec.passThrough && session.hasBeenRead()) throw setAfterRead("defineCommand", "passThrough");
  declared.addCommand(spec, config, session.epoch);
}

export function declareHook({ declared, session }: State, spec: HookSpec): void {
  if (session.underWay.loading.length && !spec.commands) {
    throw invalidDefinition(
      "defineHook",
      'a hook in a lazy command\'s module needs "commands", since the module may be loaded for another command',
    );
  }
  declared.hooks.push(spec);
}

/** `reset()`. */
export function resetState(state: State, { argv, env, cwd, exit, forgetDeclarations }: ResetOptions): void {
  const { declared } = state;
  const slot = state.slotToChange();
  const { host, mode, underWay } = slot.session;
  if (forgetDeclarations) {
    const wasSharing = declared.program.workers;
    declared.forgetAll();
    if (wasSharing) shareIfAsked(state);
  } else if (mode === "worker") declared.replace((config) => !!config.isInherited, "forgotten");
  const args = argv?.slice();
  const inputs = new Inputs({
    argv: args ? () => args : host.argv,
    env: env ? () => env : host.env,
    cwd: cwd === undefined ? host.cwd : () => cwd,
  });
  slot.session = new Session(declared, host, inputs, startingMode(host, exit), underWay);
}
