// All that follows from one set of inputs and the declarations so far. `reset` starts a new one.

import { DefinitionError } from "../api/errors.js";
import { type Binding, bind, isDisprovedBy } from "../argv/bind.js";
import type { Declared } from "../declare/declared.js";
import { fileOptions } from "../declare/program.js";
import type { Declaration } from "../model/field.js";
import type { Spelling } from "../model/flag.js";
import type { PlainObject } from "../model/objects.js";
import { mergeOverrides } from "../resolve/overrides.js";
import { changedFields, type ResolvedConfig, resolveConfig } from "../resolve/resolve.js";
import type { Sources } from "../sources/find-value.js";
import type { Inputs } from "../sources/inputs.js";
import { namedConfigFiles, type OpenSources, openSources } from "../sources/open.js";

export class Session {
  readonly resolved = new Map<Declaration, ResolvedConfig>();
  overrides?: Map<Declaration, PlainObject[]>;
  /** The commands that were declared in this session. One from before a `reset` may be declared again. */
  commands?: Set<string>;
  /** The same for the configs of `parse(spec)`. */
  specs?: Set<Declaration>;
  /** The topics of the warnings that were given. */
  warned?: Set<string>;
  /** A worker thread has been started, and may have read a config. */
  isShared = false;
  private bound?: Binding;
  private opened?: OpenSources;

  constructor(
    private readonly declared: Declared,
    readonly inputs: Inputs,
  ) {}

  /** Whether some config has had values from the sources, so that their options cannot change any more. */
  hasBeenRead(): boolean {
    return this.resolved.size > 0 || this.isShared;
  }

  /**
   * For reading a config's values. It is kept across declarations that do not change how argv splits, so it may still
   * list as unknown a flag that has been declared since.
   */
  bindingForReads(): Binding {
    if (!this.bound) {
      const { args, query } = this.inputs.commandLine(this.declared);
      this.bound = bind(args, query, this.declared);
    }
    return this.bound;
  }

  /** For deciding which flags are unknown. It is made again after any declaration. */
  bindingForChecks(): Binding {
    if (this.bound?.version !== this.declared.table.version) this.dropBinding();
    return this.bindingForReads();
  }

  dropBinding(): void {
    this.bound = undefined;
  }

  /** Most declarations leave the binding right. Keeping it then keeps a program with many early reads linear. */
  dropBindingIfDisproved(added: readonly Spelling[]): void {
    const { bound } = this;
    if (bound && added.some((spelling) => isDisprovedBy(bound, spelling))) this.dropBinding();
  }

  openSources(binding: Binding): OpenSources {
    if (this.opened?.sources.binding !== binding) this.opened = openSources(this.inputs, this.declared, binding);
    return this.opened;
  }

  /** Gives nothing while an async loader has not settled. */
  sourcesIfSettled(): Sources | undefined {
    try {
      return this.openSources(this.bindingForReads()).sources;
    } catch (error) {
      if (error instanceof DefinitionError) return undefined;
      throw error;
    }
  }

  /** Waits for an async loader, so that configs can be read. */
  async waitForLoader(): Promise<void> {
    const { inputs, declared } = this;
    const options = fileOptions(declared.program);
    if (options?.loader) await inputs.settleLoader(options, namedConfigFiles(inputs, declared, this.bindingForReads()));
  }

  /** The config as the program has seen it, or else as it resolves with all that is declared now. */
  resolve(config: Declaration, sources: Sources): ResolvedConfig {
    const { version } = sources.table;
    const kept = this.resolved.get(config);
    if (kept && (kept.handedOut || kept.version === version)) return kept;
    // An error's advice depends on the other declarations too.
    if (kept && !kept.errors.length && !changedFields(kept, sources).length) return Object.assign(kept, { version });
    const resolved = resolveConfig(config, sources, mergeOverrides(this.overrides?.get(config), config));
    this.resolved.set(config, resolved);
    return resolved;
  }
}
