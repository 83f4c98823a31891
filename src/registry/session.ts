// One set of inputs, and all that is cached about them. `reset` starts a new one.

import { DefinitionError } from "../api/errors.js";
import { type Arguments, asTyped } from "../argv/arguments.js";
import { type Binding, bind, isDisprovedBy } from "../argv/bind.js";
import { splitQuery } from "../argv/query.js";
import type { Declared } from "../declare/declared.js";
import { fileOptions } from "../declare/program.js";
import type { ErrorRecord } from "../diagnostics/records.js";
import type { Inputs } from "../host/host.js";
import type { Declaration } from "../model/field.js";
import type { Spelling } from "../model/flag.js";
import { deepEqual, NONE, type PlainObject } from "../model/objects.js";
import { invalidDefinition } from "../model/options.js";
import { mergeOverrides } from "../resolve/overrides.js";
import { isStillRight, type ResolvedConfig, resolveConfig } from "../resolve/resolve.js";
import type { ConfigFile } from "../sources/config-file.js";
import { ConfigFiles, errorsOfFiles } from "../sources/config-files.js";
import { type EnvFile, loadEnvFile } from "../sources/env-file.js";
import type { Sources } from "../sources/find-value.js";
import { builtinGiven } from "../sources/from-argv.js";
import type { GivenValue } from "../sources/given.js";
import { Expansion } from "../sources/response.js";
import type { SecretTexts } from "../sources/secret-files.js";
import { fromVariables, Variables } from "../sources/variables.js";

interface OpenSources {
  readonly sources: Sources;
  /** What is wrong with the sources themselves. No config's values can be trusted while there is anything. */
  readonly errors: readonly ErrorRecord[];
}

/** What a session has read of its inputs. A worker thread starts from the main thread's, and so reads no file again. */
export interface InputsRead {
  readonly variables: Map<string, string | undefined>;
  readonly responseTexts: Map<string, string>;
  readonly secretTexts: SecretTexts;
  readonly envFiles: Map<string, EnvFile>;
  /** Absent while an async loader has not settled. */
  readonly configFiles: readonly ConfigFile[] | undefined;
}

export class Session {
  readonly resolved = new Map<Declaration, ResolvedConfig>();
  overrides?: Map<Declaration, PlainObject[]>;
  /** The commands that were declared in this session. One from before a `reset` may be declared again. */
  readonly commands = new Set<string>();
  /** The topics of the warnings that were given. */
  warned?: Set<string>;
  /** A worker thread has been started, and may have read a config. */
  isShared = false;
  private readonly variables: Variables;
  private envFiles?: Map<string, EnvFile>;
  private secretTexts?: SecretTexts;
  private configFiles?: ConfigFiles;
  private argv?: ReturnType<typeof splitQuery>;
  private responseTexts?: Map<string, string>;
  private expansion?: Expansion;
  private bound?: Binding;
  private opened?: OpenSources;

  constructor(
    private readonly declared: Declared,
    readonly inputs: Inputs,
    /** In a worker thread that reads the main thread's inputs. */
    readonly inherited?: InputsRead,
  ) {
    this.variables = new Variables(inputs.env, inherited?.variables);
    this.responseTexts = inherited?.responseTexts;
    this.secretTexts = inherited?.secretTexts;
    this.envFiles = inherited?.envFiles;
  }

  /** Whether some config has had values from the sources, so that their options cannot change any more. */
  hasBeenRead(): boolean {
    return this.resolved.size > 0 || this.isShared;
  }

  /** For a worker thread that starts now. It cannot be given the program's parsers or loader, so the files are read here. */
  share(): InputsRead {
    this.isShared = true;
    let configFiles: readonly ConfigFile[] | undefined;
    try {
      configFiles = this.openSources(this.bindingForReads()).sources.files;
    } catch (error) {
      // The loader has not settled. That is an error only if the worker reads a config.
      if (!(error instanceof DefinitionError)) throw error;
    }
    const { variables, responseTexts = new Map(), secretTexts = new Map(), envFiles = new Map() } = this;
    return { variables: variables.seen, responseTexts, secretTexts, envFiles, configFiles };
  }

  /**
   * For reading a config's values. It is kept across declarations that do not change how argv splits, so it may still
   * list as unknown a flag that has been declared since.
   */
  bindingForReads(): Binding {
    this.argv ??= splitQuery(this.inputs.argv());
    this.bound ??= bind(this.expand(this.argv.args), this.argv.query, this.declared);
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

  responseFileError(): ErrorRecord | undefined {
    return this.expansion?.error();
  }

  /** Reads the files that the binding leads to, each only once. */
  openSources(binding: Binding): OpenSources {
    if (this.opened?.sources.binding === binding) return this.opened;
    const { table, program } = this.declared;
    const envFiles = this.readEnvFiles();
    const named = this.namedFiles(binding);
    const files = this.readConfigFiles(named);
    if (program.secretFiles) this.secretTexts ??= new Map();
    const secretTexts = program.secretFiles ? this.secretTexts : undefined;
    const error = this.responseFileError() ?? named?.error ?? envFiles.find((file) => file.error)?.error;
    this.opened = {
      sources: {
        table,
        binding,
        cwd: this.inputs.cwd,
        envPrefix: program.envPrefix,
        variables: this.variables,
        envFiles,
        secretTexts,
        files,
      },
      errors: error ? [error] : errorsOfFiles(files, named),
    };
    return this.opened;
  }

  /** Waits for an async loader, so that configs can be read. */
  async waitForLoader(): Promise<void> {
    const reader = this.inherited ? undefined : this.fileReader();
    if (reader?.options.loader) await reader.settle(this.namedFiles(this.bindingForReads()));
  }

  /** The config as the program has seen it, or else as it resolves with all that is declared now. */
  resolve(config: Declaration, sources: Sources): ResolvedConfig {
    const kept = this.resolved.get(config);
    if (kept && (kept.handedOut || kept.version === sources.table.version)) return kept;
    if (kept && isStillRight(kept, sources)) return Object.assign(kept, { version: sources.table.version });
    const resolved = resolveConfig(config, sources, mergeOverrides(this.overrides?.get(config), config));
    this.resolved.set(config, resolved);
    return resolved;
  }

  /** The config files that argv names, or else the variable. */
  private namedFiles(binding: Binding): GivenValue | undefined {
    const { table } = this.declared;
    const field = table.builtins.config;
    if (!field) return undefined;
    const variable = field.meta.env;
    return (
      builtinGiven(field, table, binding) ??
      (variable ? fromVariables([variable], this.variables, this.readEnvFiles()) : undefined)
    );
  }

  private readConfigFiles(named: GivenValue | undefined): readonly ConfigFile[] {
    if (!this.inherited) return this.fileReader()?.read(named) ?? NONE;
    if (this.inherited.configFiles) return this.inherited.configFiles;
    throw invalidDefinition(
      "defineProgram, configFile",
      'this worker was started before the "loader" had settled; start it under run()',
    );
  }

  private fileReader(): ConfigFiles | undefined {
    const options = fileOptions(this.declared.program);
    if (!deepEqual(options, this.configFiles?.options))
      this.configFiles = options && new ConfigFiles(options, this.inputs.cwd());
    return this.configFiles;
  }

  private readEnvFiles(): readonly EnvFile[] {
    const paths = this.declared.program.envFiles;
    if (!paths) return NONE;
    return paths.map((path) => {
      this.envFiles ??= new Map();
      const file = this.envFiles.get(path) ?? loadEnvFile(path, this.inputs.cwd());
      this.envFiles.set(path, file);
      return file;
    });
  }

  private expand(args: readonly string[]): Arguments {
    this.expansion = undefined;
    if (!this.declared.program.responseFiles) return asTyped(args);
    this.responseTexts ??= new Map();
    this.expansion = new Expansion(args, this.inputs.cwd(), this.declared, this.responseTexts);
    return this.expansion;
  }
}
