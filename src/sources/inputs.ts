// Reads a run's arguments, variables and files. Each is read once, so that every config sees the same, and because a
// pipe can be read only once.

import type { ConfigFileOptions } from "../api/specs.js";
import { type Arguments, asTyped } from "../argv/arguments.js";
import { splitQuery } from "../argv/query.js";
import type { Declared } from "../declare/declared.js";
import type { ErrorRecord } from "../diagnostics/records.js";
import { deepEqual, NONE } from "../model/objects.js";
import { invalidDefinition } from "../model/options.js";
import type { ConfigFile } from "./config-file.js";
import { ConfigFiles } from "./config-files.js";
import { type EnvFile, loadEnvFile } from "./env-file.js";
import type { GivenValue } from "./given.js";
import { Expansion } from "./response.js";
import type { SecretTexts } from "./secret-files.js";
import type { InputsSnapshot } from "./snapshot.js";
import { type Env, Variables } from "./variables.js";

/** Where the inputs come from: the process, or what the program gave to `reset` or `createRegistry`. */
export interface InputSupply {
  argv(): readonly string[];
  env(): Env;
  cwd(): string;
}

export class Inputs {
  readonly variables: Variables;
  private given?: readonly string[];
  private expansion?: Expansion;
  private responseTexts?: Map<string, string>;
  private secrets?: SecretTexts;
  private loadedEnvFiles?: Map<string, EnvFile>;
  private fileReader?: ConfigFiles;

  constructor(
    readonly supply: InputSupply,
    /** In a worker thread: what the main thread had read when it started the worker. */
    readonly inherited?: InputsSnapshot,
  ) {
    this.variables = new Variables(supply.env, inherited?.variables);
    this.responseTexts = inherited?.responseTexts;
    this.secrets = inherited?.secretTexts;
    this.loadedEnvFiles = inherited?.envFiles;
  }

  argv(): readonly string[] {
    this.given ??= this.supply.argv();
    return this.given;
  }

  setArgv(argv: readonly string[]): void {
    this.given = argv;
  }

  /** The arguments, and for a completion script's question the word to complete. */
  commandLine(declared: Declared): { readonly args: Arguments; readonly query: string | undefined } {
    const { args, query } = splitQuery(this.argv());
    this.expansion = undefined;
    if (!declared.program.responseFiles) return { args: asTyped(args), query };
    this.responseTexts ??= new Map();
    this.expansion = new Expansion(args, this.supply.cwd(), declared, this.responseTexts);
    return { args: this.expansion, query };
  }

  /** Why the last `commandLine` is not whole. */
  responseFileError(): ErrorRecord | undefined {
    return this.expansion?.error();
  }

  secretTexts(): SecretTexts {
    this.secrets ??= new Map();
    return this.secrets;
  }

  envFiles(paths: readonly string[] | undefined): readonly EnvFile[] {
    if (!paths) return NONE;
    return paths.map((path) => {
      this.loadedEnvFiles ??= new Map();
      const file = this.loadedEnvFiles.get(path) ?? loadEnvFile(path, this.supply.cwd());
      this.loadedEnvFiles.set(path, file);
      return file;
    });
  }

  /** `named` is what argv or a variable gives for `--config`. */
  configFiles(options: ConfigFileOptions | undefined, named: GivenValue | undefined): readonly ConfigFile[] {
    if (!this.inherited) return options ? this.readerFor(options).read(named) : NONE;
    if (this.inherited.configFiles) return this.inherited.configFiles;
    throw invalidDefinition(
      "defineProgram, configFile",
      'this worker was started before the "loader" had settled; start it under run()',
    );
  }

  /** Waits until `configFiles` can be called with these arguments. */
  async settleLoader(options: ConfigFileOptions, named: GivenValue | undefined): Promise<void> {
    if (!this.inherited) await this.readerFor(options).settle(named);
  }

  /** A worker cannot be given the program's parsers or loader, so the caller reads the config files first. */
  snapshot(configFiles: readonly ConfigFile[] | undefined): InputsSnapshot {
    const { variables, responseTexts = new Map(), loadedEnvFiles: envFiles = new Map() } = this;
    return { variables: variables.seen, responseTexts, secretTexts: this.secretTexts(), envFiles, configFiles };
  }

  private readerFor(options: ConfigFileOptions): ConfigFiles {
    if (!this.fileReader || !deepEqual(options, this.fileReader.options))
      this.fileReader = new ConfigFiles(options, this.supply.cwd());
    return this.fileReader;
  }
}
