// One set of inputs and all that is cached about them. `reset` starts a new one.

import type { ConfigFileOptions, ProgramSpec } from "./api/specs.js";
import { type Binding, bind } from "./argv/bind.js";
import { QUERY } from "./argv/query.js";
import type { Command } from "./declare/commands.js";
import type { Declaration, Field } from "./declare/field.js";
import { fileOptions } from "./declare/program.js";
import type { Claim, Table } from "./declare/table.js";
import type { Issue } from "./errors.js";
import { NONE, type Plain } from "./objects.js";
import type { Read } from "./resolve/read.js";
import { type ConfigFile, loadConfigFile, searchFor } from "./sources/config-file.js";
import { fromArgv, type Given } from "./sources/gather.js";
import { type Expanded, expandResponseFiles } from "./sources/response.js";

export interface Declared {
  readonly table: Table;
  readonly root: Command;
  program: ProgramSpec;
}

export interface Inputs {
  argv(): readonly string[];
  env(): Readonly<Record<string, string | undefined>>;
  cwd(): string;
}

export class Session {
  readonly reads = new Map<Declaration, Read>();
  overrides?: Map<Declaration, Plain[]>;
  /** The long names of the deprecated flags that were warned of. */
  warned?: Set<string>;
  /** The word to complete, when a completion script is asking. Set with the first binding. */
  query?: string;
  private expanded?: Expanded;
  private bound?: Binding;
  private variables?: Map<string, string | undefined>;
  /** A pipe can be read only once. */
  private loaded?: Map<string, ConfigFile>;
  private layers?: { readonly binding: Binding; readonly files: readonly ConfigFile[] };

  constructor(
    readonly declared: Declared,
    readonly inputs: Inputs,
  ) {}

  /** Binds argv once, and again only after `forget` or `learn` has made that wrong. */
  binding(): Binding {
    this.expanded ??= this.expand();
    this.bound ??= bind(this.expanded.args, this.declared.table, this.declared.root);
    return this.bound;
  }

  /** A binding that also has it right which flags are unknown. */
  exactBinding(): Binding {
    if (this.bound?.version !== this.declared.table.version) this.forget();
    return this.binding();
  }

  forget(argvToo = false): void {
    this.bound = undefined;
    if (argvToo) this.expanded = undefined;
  }

  /** Keeps the binding unless a new claim proves one of its guesses wrong. That keeps many early reads linear. */
  learn(claims: readonly Claim[]): void {
    if (!this.bound) return;
    const { doubts } = this.bound;
    const disproves = ({ spelling, flag }: Claim): boolean =>
      flag.takes === "word" || (doubts.has(spelling) && doubts.get(spelling) !== flag.takes);
    if (claims.some(disproves)) this.forget();
  }

  /** What argv gives for a built-in flag. */
  builtin(field: Field | undefined, binding: Binding): Given | undefined {
    const { table } = this.declared;
    return field && fromArgv(field, table.flagsOf(field), table, binding);
  }

  /** Each variable is read once, so that every config sees the same. */
  variable(name: string): string | undefined {
    this.variables ??= new Map();
    if (!this.variables.has(name)) {
      const text = this.inputs.env()[name];
      this.variables.set(name, typeof text === "string" ? text : undefined);
    }
    return this.variables.get(name);
  }

  /** The config files, the last one winning. */
  files(binding: Binding): readonly ConfigFile[] {
    const options = fileOptions(this.declared.program);
    if (!options) return NONE;
    if (this.layers?.binding !== binding) this.layers = { binding, files: this.load(options, binding) };
    return this.layers.files;
  }

  /** Whether a response file could not be read. */
  isIncomplete(): boolean {
    return !!this.expanded?.issue;
  }

  /** What is wrong with the sources themselves. No config's values can be trusted while there is any. */
  sourceIssues(binding: Binding): readonly Issue[] {
    if (this.expanded?.issue) return [this.expanded.issue];
    const { config } = this.declared.table.builtins;
    if (!config) return NONE;
    const issue = this.builtin(config, binding)?.issue;
    return issue ? [issue] : this.files(binding).flatMap((file) => file.issue ?? []);
  }

  private load(options: ConfigFileOptions, binding: Binding): ConfigFile[] {
    const cwd = this.inputs.cwd();
    const given = this.builtin(this.declared.table.builtins.config, binding)?.raws as string[] | undefined;
    this.loaded ??= new Map();
    const { loaded } = this;
    return (given ?? searchFor(options, cwd)).filter(Boolean).map((path) => {
      if (!loaded.has(path)) loaded.set(path, loadConfigFile(path, cwd, options));
      return loaded.get(path) as ConfigFile;
    });
  }

  private expand(): Expanded {
    const { program, table } = this.declared;
    let args = this.inputs.argv();
    if (args[0] === QUERY) {
      this.query = args.slice(1).at(-1) ?? "";
      args = args.slice(1, -1);
    }
    return program.responseFiles ? expandResponseFiles(args, this.inputs.cwd(), table) : { args };
  }
}
