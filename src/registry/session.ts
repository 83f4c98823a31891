// The state of one run: its inputs, and all that follows from them and from the declarations so far.

import { DefinitionError } from "../api/errors.js";
import { asTyped } from "../argv/arguments.js";
import { type Binding, bind, isDisprovedBy } from "../argv/bind.js";
import type { Declared, Epoch } from "../declare/declared.js";
import { fileOptions } from "../declare/program.js";
import type { Host, SignalWatch } from "../host/host.js";
import type { Declaration } from "../model/field.js";
import { NONE, type PlainObject } from "../model/objects.js";
import { mergeOverrides } from "../resolve/overrides.js";
import { changedFields, isUpToDate, markUpToDate, type ResolvedConfig, resolveConfig } from "../resolve/resolve.js";
import type { Sources } from "../sources/find-value.js";
import type { Inputs } from "../sources/inputs.js";
import { namedConfigFiles, type OpenSources, openSources } from "../sources/open.js";

/** What a registry does with an error or a warning. `mode.ts` has the meaning of each. */
export type Mode = "exiting" | "throwing" | "embedded" | "worker";

/** A lazy command is loaded to run it, to describe its flags, or to see whether it knows a config file's keys. */
export type LoadPurpose = "run" | "describe" | "check-keys";

/** The calls that have not ended. They outlast a `reset`. */
interface UnderWay {
  /** Those of `run()`, the outermost first. `signals` is there while one listens for them. */
  readonly runs: { signals?: SignalWatch }[];
  /** The imports of lazy commands. A module calls `get()` itself as it loads, so this cannot be passed to it. */
  readonly loading: LoadPurpose[];
  /** Those of the program's own functions, which must not be called again meanwhile. */
  readonly callbacks: ("onError" | "formatHelp")[];
}

export class Session {
  readonly epoch: Epoch = Symbol();
  readonly resolved = new Map<Declaration, ResolvedConfig>();
  overrides?: Map<Declaration, PlainObject[]>;
  /** The topics of the warnings that were given. */
  warned?: Set<string>;
  /** A worker thread has been started, and may have read a config. */
  isShared = false;
  /** False while the default registry may be in a program that has another parser, and whose argv is not for us. */
  isClaimed = true;
  /** A `complete` function may be running. */
  isCompleting = false;
  /** The texts of the secrets that reloads have replaced. The program may still hold them. */
  formerSecrets: readonly string[] = NONE;
  private bound?: Binding;
  /** The version of the table up to which no new spelling has disproved `bound`. */
  private boundUpTo = 0;
  private opened?: OpenSources;

  constructor(
    readonly declared: Declared,
    readonly host: Host,
    public inputs: Inputs,
    readonly mode: Mode,
    readonly underWay: UnderWay = { runs: [], loading: [], callbacks: [] },
  ) {}

  /** Whether some config has had values from the sources, so that their options cannot change any more. */
  hasBeenRead(): boolean {
    return this.resolved.size > 0 || this.isShared;
  }

  /**
   * For reading a config's values. It is kept across declarations that do not change how argv splits, which keeps many
   * early reads linear. So it may still list as unknown a flag that has been declared since.
   */
  bindingForReads(): Binding {
    const { bound, boundUpTo } = this;
    const { table, revision } = this.declared;
    if (bound?.revision !== revision) return this.bindAnew();
    if (boundUpTo === table.version) return bound;
    this.boundUpTo = table.version;
    return table.spellingsSince(boundUpTo).some((added) => isDisprovedBy(bound, added)) ? this.bindAnew() : bound;
  }

  /** For deciding which flags are unknown. It is made again after any declaration. */
  bindingForChecks(): Binding {
    return this.bound?.version === this.declared.table.version ? this.bindingForReads() : this.bindAnew();
  }

  setArgv(argv: readonly string[]): void {
    this.inputs.setArgv(argv);
    this.bound = undefined;
  }

  private bindAnew(): Binding {
    const { args, query } = this.inputs.commandLine(this.declared);
    this.bound = bind(args, query, this.declared);
    this.boundUpTo = this.bound.version;
    return this.bound;
  }

  openSources(binding: Binding): OpenSources {
    if (this.opened?.sources.binding !== binding) this.opened = openSources(this.inputs, this.declared, binding);
    return this.opened;
  }

  readsArgv(config: Declaration | undefined): boolean {
    return this.isClaimed || !config?.isLibrary;
  }

  /** For reading a config's values. */
  sourcesFor(config: Declaration | undefined): OpenSources {
    if (this.readsArgv(config)) return this.openSources(this.bindingForReads());
    return openSources(this.inputs, this.declared, bind(asTyped(NONE), undefined, this.declared), NONE);
  }

  /** Gives nothing while an async loader has not settled. */
  sourcesIfSettled(config?: Declaration): Sources | undefined {
    try {
      return this.sourcesFor(config).sources;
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

  inCallback<Result>(name: UnderWay["callbacks"][number], action: () => Result): Result {
    this.underWay.callbacks.push(name);
    try {
      return action();
    } finally {
      this.underWay.callbacks.pop();
    }
  }

  overridesOf(config: Declaration): PlainObject | undefined {
    return mergeOverrides(this.overrides?.get(config), config);
  }

  /** For a reload that has succeeded. The map stays the same object, since the undoing of an override holds it. */
  takeOver({ inputs, resolved, formerSecrets, bound, boundUpTo, opened }: Session): void {
    Object.assign(this, { inputs, formerSecrets, bound, boundUpTo, opened });
    this.resolved.clear();
    for (const [config, each] of resolved) this.resolved.set(config, each);
  }

  /** The config as the program has seen it, or else as it resolves with all that is declared now. */
  resolve(config: Declaration, sources: Sources): ResolvedConfig {
    const kept = this.resolved.get(config);
    if (kept && (kept.handedOut || isUpToDate(kept, sources))) return kept;
    // An error's advice depends on the other declarations too.
    if (kept && !kept.errors.length && !changedFields(kept, sources).length) return markUpToDate(kept, sources);
    const resolved = resolveConfig(config, sources, this.overridesOf(config));
    this.resolved.set(config, resolved);
    return resolved;
  }
}
