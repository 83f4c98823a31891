// Everything that a registry's authors have declared. Each method throws before it changes anything.

import type { CommandSpec, HookSpec, ProgramSpec, Remap } from "../api/specs.js";
import { type Command, findCommand, type Handler, newCommand, policyOf } from "../model/command.js";
import type { Declaration } from "../model/field.js";
import { commandPath } from "../model/names.js";
import { getOwn } from "../model/objects.js";
import { invalidDefinition } from "../model/options.js";
import { builtinsOf } from "./builtins.js";
import { addCommand, checkPlace } from "./commands.js";
import { checkNoTrailing, hasTrailing, treeWith } from "./pass-through.js";
import { applyRemap } from "./remap.js";
import { FlagTable } from "./table.js";

/** Stands for the time between two calls of `reset`. What an earlier one declared may be declared again. */
export type Epoch = symbol;

/** Why a config was taken out. Its handle outlives it, and brings a forgotten one back. */
type Removal = "replaced" | "forgotten";

export class Declared {
  table = new FlagTable(builtinsOf({}));
  root = newCommand("");
  hooks: HookSpec[] = [];
  program: ProgramSpec = {};
  /** The names of the configs whose `remap` came after them, and has changed none since. */
  lateRemaps?: Set<string>;
  /** Grows with each change to how argv is split, apart from a new spelling. The table lists those. */
  revision = 0;
  private readonly epochs = new Map<Declaration | Command, Epoch>();
  private removed?: WeakMap<Declaration, Removal>;

  /** For a config that is about to be declared for the first time. */
  remap(config: Declaration | undefined): void {
    const remap = config?.name === undefined ? undefined : getOwn(this.program.remap, config.name);
    if (config && remap) applyRemap(config, remap);
  }

  /** `parse(spec)` takes the place of its calls in earlier epochs, whose fields would be checked and parsed again. */
  addConfig(config: Declaration, epoch: Epoch): void {
    if (hasTrailing(config)) checkNoTrailing([config], this.root, this.program);
    if (config.isOfParse) {
      this.replace((each) => !!each.isOfParse && this.epochs.get(each) !== epoch, "replaced", config);
      this.epochs.set(config, epoch);
    } else this.table.add(config);
    this.lateRemaps?.delete(config.name ?? "");
    // This adds no spelling, but a switch that has taken a word must give it back.
    if (this.program.dialect && config.fields.some(({ meta }) => meta.greedy === false)) this.revision++;
  }

  /** For the use of a config's handle. */
  restore(config: Declaration, epoch: Epoch): void {
    const removal = this.removed?.get(config);
    if (removal === "replaced")
      throw invalidDefinition(`command "${config.name}"`, "it has been declared again, so use the new handle");
    if (removal === "forgotten") {
      this.addConfig(config, epoch);
      this.removed?.delete(config);
    }
  }

  /** `config` has the command's own fields. */
  addCommand(spec: CommandSpec, config: Declaration | undefined, epoch: Epoch): void {
    const { root, program } = this;
    const path = commandPath(spec.name);
    checkPlace(root, spec, (existing) => this.epochs.get(existing) !== epoch);
    const replaced = findCommand(root, path)?.config;
    const nearest = path.split(" ").reduce((above, word) => above.byWord.get(word) ?? above, root);
    if (spec.passThrough || policyOf(nearest, program).passThrough || (config && hasTrailing(config))) {
      const trailing = this.table.configs.concat(config ?? []).filter((each) => each !== replaced && hasTrailing(each));
      if (trailing.length) checkNoTrailing(trailing, treeWith(root, spec), program);
    }
    if (replaced) this.replace((each) => each === replaced, "replaced", config);
    else if (config) this.table.add(config);

    const command = addCommand(root, spec);
    command.config = config;
    this.epochs.set(command, epoch);
    if (config) this.lateRemaps?.delete(path);
    this.table.version++;
    this.revision++;
  }

  /** The route depends on which modules may still declare a flag. */
  markLoaded(command: Command, handler: Handler): void {
    command.handler = handler;
    this.revision++;
  }

  /** `program` is merged already, and `spec` is what this call added to it. */
  setProgram(program: ProgramSpec, spec: ProgramSpec): void {
    if (spec.passThrough) checkNoTrailing(this.table.configs.filter(hasTrailing), this.root, program);
    this.table.setBuiltins(builtinsOf(program));
    if (spec.remap) this.noteLateRemaps(spec.remap);
    this.program = program;
    this.revision++;
  }

  forgetAll(): void {
    this.replace(() => true, "forgotten");
    this.setProgram({}, {});
    this.root = newCommand("");
    this.hooks = [];
    this.lateRemaps = undefined;
    this.epochs.clear();
  }

  /** The one way in which configs are taken out. If `added` collides with those that stay, none is. */
  replace(isOld: (config: Declaration) => boolean, removal: Removal, added?: Declaration): void {
    const old = this.table.configs.filter(isOld);
    const table = old.length ? this.table.filter((config) => !isOld(config)) : this.table;
    if (added) table.add(added);
    for (const config of old) {
      this.removed ??= new WeakMap();
      this.removed.set(config, removal);
      this.epochs.delete(config);
    }
    this.table = table;
    this.revision++;
  }

  private noteLateRemaps(remaps: NonNullable<ProgramSpec["remap"]>): void {
    for (const [name, remap] of Object.entries(remaps)) {
      const isRepeated = textOf(remap) === textOf(getOwn(this.program.remap, name));
      if (isRepeated || !this.table.configs.some((config) => config.name === name)) continue;
      this.lateRemaps ??= new Set();
      this.lateRemaps.add(name);
    }
  }
}

/** For a comparison, since a module that is loaded again makes its functions anew. */
function textOf(remap: Remap | undefined): string {
  return JSON.stringify(remap, (_, value) => (typeof value === "bigint" ? String(value) : value));
}
