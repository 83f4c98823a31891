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
import { nodePath } from "./paths.js";
import { Expansion } from "./response.js";
import { SecretFiles } from "./secret-files.js";
import type { InputsSnapshot } from "./snapshot.js";
import { type Env, Variables } from "./variables.js";

/** Where the inputs come from: the process, or what the program gave to `reset` or `createRegistry`. */
export interface InputSupply {
  argv(): readonly string[];
  env(): Env;
  cwd(): string;
}

export class Inputs {
  variables: Variables;
  private given?: readonly string[];
  private expansion?: Expansion;
  private responseTexts?: Map<string, string>;
  private secrets?: SecretFiles;
  private loadedEnvFiles?: Map<string, EnvFile>;
  private fileReader?: ConfigFiles;
  /** By a file's path, the working folder at its first read, so that a later `chdir` moves no file. */
  private folders?: Map<string, string>;
  /** After a reload: the `.env` files as they were, and the folder for a file that is new. */
  private earlier?: { readonly envFiles: Map<string, EnvFile> | undefined; readonly folder: string | undefined };

  constructor(
    readonly supply: InputSupply,
    /** In a worker thread: what the main thread had read when it started the worker. */
    readonly inherited?: InputsSnapshot,
  ) {
    this.variables = new Variables(supply.env, inherited?.variables);
    this.responseTexts = inherited?.responseTexts;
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

  /** For a reload: inputs with the same command line, which read all else again. */
  readAgain(): Inputs {
    const next = new Inputs(this.supply);
    next.given = this.argv();
    next.responseTexts = this.responseTexts;
    next.variables = this.variables.readAgain();
    next.folders = new Map(this.folders);
    next.earlier = { envFiles: this.loadedEnvFiles, folder: next.folders.values().next().value };
    next.secrets = new SecretFiles((path) => next.folderFor(path), undefined, this.secrets);
    next.fileReader = this.fileReader && new ConfigFiles(this.fileReader.options, next.folderFor(""), this.fileReader);
    return next;
  }

  secretFiles(): SecretFiles {
    this.secrets ??= new SecretFiles((path) => this.folderFor(path), this.inherited?.secretTexts);
    return this.secrets;
  }

  envFiles(paths: readonly string[] | undefined): readonly EnvFile[] {
    if (!paths) return NONE;
    return paths.map((path) => {
      this.loadedEnvFiles ??= new Map();
      const file =
        this.loadedEnvFiles.get(path) ?? loadEnvFile(path, this.folderFor(path), this.earlier?.envFiles?.get(path));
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
    return { variables: variables.seen, responseTexts, secretTexts: this.secretFiles().texts, envFiles, configFiles };
  }

  /** The empty path stands for all the config files. */
  private folderFor(path: string): string {
    this.folders ??= new Map();
    const folder = this.folders.get(path) ?? this.earlier?.folder ?? nodePath().resolve(this.supply.cwd());
    this.folders.set(path, folder);
    return folder;
  }

  private readerFor(options: ConfigFileOptions): ConfigFiles {
    if (!this.fileReader || !deepEqual(options, this.fileReader.options))
      this.fileReader = new ConfigFiles(options, this.folderFor(""));
    return this.fileReader;
  }
}
