// What an author declares.

/** Options for one field of a config. */
export interface FieldMeta {
  /** The field's text in help. */
  readonly help?: string;
  /** The value's name in help: `"file"` shows as `<file>`. */
  readonly placeholder?: string;
  /** What help and docs show as the default, such as `"one per core"`. `false` shows none. */
  readonly defaultText?: string | false;
  /** Leaves the field out of help, completion and suggestions. */
  readonly hidden?: boolean;
  /** One letter or digit, or a list of them. `false` takes away a short that was set elsewhere. */
  readonly short?: string | readonly string[] | false;
  /** The long name, without dashes, instead of the one derived from the field. */
  readonly name?: string;
  /** More long names. */
  readonly aliases?: readonly string[];
  /** Former long names. Each still works as a flag, a key and a derived variable, with a warning, and is shown nowhere. */
  readonly oldNames?: readonly string[];
  /** Some source must give a value, even though there is a default. */
  readonly required?: boolean;
  /** With `defaults`: makes a string, or a list's items, an enum. */
  readonly choices?: readonly string[];
  /**
   * With `defaults`: the type of the value or its items, where the default does not tell. As `"number"`, `null` gives
   * `number | null`, `[]` gives `number[]`, and `{}` gives `Record<string, number>`.
   */
  readonly type?: "string" | "number" | "integer" | "bigint" | "boolean";
  /** The value is JSON: as it stands in a config file, and JSON text in argv or a variable. Any schema will do. */
  readonly json?: boolean;
  /**
   * The flag takes the words after it: a list all up to the next flag, a `bare` flag one if there is one, and a switch
   * a `true` or `false`. Under a `dialect` every switch does so, unless this is `false`.
   */
  readonly greedy?: boolean;
  /** The flag takes the next argument whatever it is, even `--` or another flag: `-S -label:bug`. */
  readonly allowDash?: boolean;
  /** For a flag with a value: adds `--no-name`, which means this text and discards earlier occurrences. */
  readonly negated?: string;
  /** A letter for `--no-name`. */
  readonly negatedShort?: string;
  /** What splits a list: `","` unless set, `false` for no splitting. */
  readonly separator?: string | false;
  /** Makes a number count occurrences from zero: `-vvv` is 3. */
  readonly count?: boolean;
  /** Makes the value optional: the flag alone means this text, and a value must be attached with `=`. */
  readonly bare?: string;
  /** Fills the field from the words, in field order. `"trailing"` is a list of the words after `--`. */
  readonly positional?: boolean | "trailing";
  /** The variable to read, instead of the one derived from `envPrefix`. Of a list, the first that is set. `false` reads none. */
  readonly env?: string | readonly string[] | false;
  /** Only the command line sets it: no variable and no config file. */
  readonly argvOnly?: boolean;
  /** Keeps the value and its default out of help, errors, `describe()` and printed configs. */
  readonly secret?: boolean;
  /** A file path: it completes as one, and a relative one in a config file resolves against that file's folder. */
  readonly path?: boolean;
  /** Warns once, with this advice, when a value is given. */
  readonly deprecated?: string;
  /** Long names, from any config, that may not be given together with this field. */
  readonly conflicts?: readonly string[];
  /** Long names, from any config, that must be given when this field is. */
  readonly requires?: readonly string[];
  /** Supplies Tab completions for the value typed so far. */
  readonly complete?: (prefix: string) => readonly string[] | Promise<readonly string[]>;
}

/** What a config has besides its fields. */
export interface ConfigOptions {
  /** The config's heading in help and its name in errors. */
  readonly name?: string;
  /** Shown beside the heading. */
  readonly description?: string;
  /** Goes before every long name: `"replica"` gives `--replica-host`. */
  readonly prefix?: string;
  /** The commands, with their subcommands, that the config belongs to. Without it the config is global. */
  readonly commands?: readonly string[];
  /** With `false`, the config belongs to its `commands` alone, and not to their subcommands. */
  readonly subcommands?: boolean;
  /** With `false`, its fields get no variable from `envPrefix`. A field's own `env` still counts. */
  readonly env?: boolean;
  /**
   * For a package that any program may import. The config reads only its variables and defaults, and never exits, until the
   * program calls `defineProgram`, `defineCommand`, `parse`, `safeParse`, `run`, `setArgv` or `reset`.
   */
  readonly library?: boolean;
}

/** How a program finds and reads config files. */
export interface ConfigFileOptions {
  /** The flag's long name: `"config"` unless set. */
  readonly flag?: string;
  readonly short?: string;
  /** Paths to try when no file is given. The first that exists is read. */
  readonly search?: readonly string[];
  /** Reads every path of `search` that exists. An earlier one wins, key by key. */
  readonly merge?: boolean;
  /** Readers for other formats than JSON, by extension: `{ ".yaml": YAML.parse }`. */
  readonly parsers?: Readonly<Record<string, (text: string) => unknown>>;
  /** A variable that names the file when argv does not. */
  readonly env?: string;
  /** What a key that nothing declares gets: `"error"` unless set. The others suit a rollback, or a file that programs share. */
  readonly unknownKeys?: "error" | "warn" | "ignore";
  /** Adds `--no-config`, which reads no file. */
  readonly negatable?: boolean;
  /**
   * Finds and reads the file, in place of `search` and `parsers`, as cosmiconfig and lilconfig do. It gets each path that
   * is given, made absolute, or else `undefined` once. Under `run()` it may be async.
   */
  readonly loader?: (file: string | undefined) => Loaded | PromiseLike<Loaded>;
}

/** What a loader found, if anything. */
type Loaded = { readonly config: unknown; readonly filepath: string } | null | undefined;

type Data = string | number | bigint | boolean | null | readonly Data[] | { readonly [key: string]: Data };

/** An app's changes to a config that it cannot edit. */
export interface Remap {
  readonly prefix?: string;
  /** Wins over the config's own `meta`, option by option. */
  readonly meta?: Readonly<Record<string, Omit<FieldMeta, "type">>>;
  /** Takes the place of the fields' defaults, by their keys as in `meta`. Each is read as a JSON config file's value is. */
  readonly defaults?: Readonly<Record<string, Exclude<Data, null>>>;
  /** Takes the place of the config's own `commands`. */
  readonly commands?: readonly string[];
}

/** What the program and a command both have. */
interface CommandLineOptions {
  /** Replaces what follows the name on the usage line. */
  readonly usage?: string;
  /** Whole command lines, shown after the flags in the help. */
  readonly examples?: readonly string[];
  /** Text at the end of the help. */
  readonly footer?: string;
  /** Sends unknown flags and words to `rest()` instead of reporting them. It covers every command below. */
  readonly allowUnknown?: boolean;
  /**
   * Flags end at the first word that names no command. From there on, every argument fills a positional or goes to
   * `rest()`, as typed. A command's covers its subcommands, and the program's its default command.
   */
  readonly passThrough?: boolean;
}

/** How the process ends for an error. */
export interface ErrorOutcome {
  /** Printed as `fail()` would, with no hint. `false` prints nothing. Unless set, the error's own text. */
  readonly message?: string | false;
  /** From 0 to 255. Unless set, that of a `UsageError`, and else 1. */
  readonly exitCode?: number;
}

/** What `formatHelp` gets. */
export interface HelpPage {
  /** The command's whole path, or `""` for the program. */
  readonly command: string;
  /** Our own page. */
  readonly text: string;
  readonly width: number;
  readonly color: boolean;
}

export type SignalName = "SIGINT" | "SIGTERM" | "SIGHUP";

/** What `defineProgram` takes. */
export interface ProgramSpec extends CommandLineOptions {
  /** The command that users type. The default registry falls back on the script's name. */
  readonly name?: string;
  /** Adds `--version`. */
  readonly version?: string;
  readonly description?: string;
  /** With `false`, an argument with one dash is ours only if it is one known letter, so `-var` is unknown as a whole. */
  readonly clusters?: boolean;
  /** Also reads the forms that yargs, minimist and cac take: `--maxWorkers`, `--env.key=value`, `--bail false`, `-cw`. */
  readonly dialect?: "yargs";
  /** The letters of the built-in flags: `{ version: "V", help: ["h", "?"] }`. */
  readonly shorts?: { readonly version?: string | readonly string[]; readonly help?: string | readonly string[] };
  /** Lets every field read a variable: `"GAME"` gives `GAME_MAX_SIZE`. */
  readonly envPrefix?: string;
  /** Files of variables, such as `".env"`. A later file wins, and a real variable over all. A missing one is skipped. */
  readonly envFiles?: readonly string[];
  /** Lets a secret field also read the file that the variable `NAME_FILE` names, as Docker and Kubernetes supply it. */
  readonly secretFiles?: boolean;
  /** Lets worker threads read their configs from the main thread's inputs, secrets too. For the default registry. */
  readonly workers?: boolean;
  /** Lets Ctrl-C, SIGTERM and SIGHUP abort `abortSignal()`, and end `run()` after its `after` hooks. A list picks some. For the default registry. */
  readonly signals?: boolean | readonly SignalName[];
  /** Adds `--config <file>`. */
  readonly configFile?: boolean | ConfigFileOptions;
  /** Adds `--print-config`. */
  readonly printConfig?: boolean;
  /** Lets `@file` stand for that file's lines, one argument a line. */
  readonly responseFiles?: boolean;
  /** Adjusts configs that are declared after this call, by their names. */
  readonly remap?: Readonly<Record<string, Remap>>;
  /**
   * Decides how a failure looks. It gets each `UsageError` that is about to be printed, and whatever else `run()` would
   * reject with. If it returns nothing, all goes on as without it. For the default registry, and not async.
   */
  // biome-ignore lint/suspicious/noConfusingVoidType: it may have no return statement
  readonly onError?: (error: unknown) => ErrorOutcome | void;
  /** Gives the help to show, or nothing for our own page. */
  // biome-ignore lint/suspicious/noConfusingVoidType: it may have no return statement
  readonly formatHelp?: (page: HelpPage) => string | void;
  /** Adds `--completion <bash|zsh|fish|powershell>`. */
  readonly completion?: boolean;
}

/** What a command has besides its fields and its handler. */
export interface CommandOptions extends Omit<CommandLineOptions, "passThrough"> {
  /** The words that users type. `"db migrate"` nests, and `db` needs no declaration of its own. */
  readonly name: string;
  readonly description?: string;
  /** As on the program. With `"all"`, `rest()` is everything after the command's name as typed, even `--help` and `--`. */
  readonly passThrough?: boolean | "all";
  /** Other names for the last word. */
  readonly aliases?: readonly string[];
  /** Leaves the command out of help, completion and suggestions. */
  readonly hidden?: boolean;
  /** Warns, with this advice, when the command runs. */
  readonly deprecated?: string;
  /** Runs when no sibling is named. */
  readonly default?: boolean;
  /** Its heading in its parent's list of commands. */
  readonly group?: string;
}

/** A command with no fields of its own. One with neither `run` nor `load` only describes a group of subcommands. */
export type CommandSpec = CommandOptions &
  (
    | {
        /** The handler. It takes no arguments: it calls `get()`. */
        readonly run?: () => unknown;
        readonly load?: never;
      }
    | {
        /** Imports the module whose default export is the handler, when the command is chosen. */
        readonly load: () => Promise<{ readonly default: () => unknown }>;
        readonly run?: never;
      }
  );

/** What `defineHook` takes. `command` is the whole path of the command that runs, such as `"db migrate"`. */
export interface HookSpec {
  /** The commands, with their subcommands, that the hook is for. Without it, the hook is for all. */
  readonly commands?: readonly string[];
  /** Runs before the handler, once the input has been checked. It may be async. */
  readonly before?: (event: { readonly command: string }) => unknown;
  /** Runs after the handler, even if that or a later hook threw `error`. It may be async. */
  readonly after?: (event: { readonly command: string; readonly error?: unknown }) => unknown;
}

export interface FailOptions {
  /** From 1 to 255. It is 2 unless set, as for any usage error. Only with 2 is the user told to ask for help. */
  readonly exitCode?: number;
}

export interface HelpOptions {
  /** In columns. Unless set, the terminal's for the default registry, and otherwise 80. */
  readonly width?: number;
  readonly color?: boolean;
}

interface InputOptions {
  /** The arguments alone, with no `node` or script entry. */
  readonly argv?: readonly string[];
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Where files with a relative path are looked for. */
  readonly cwd?: string;
}

/** What `reset` takes. */
export interface ResetOptions extends InputOptions {
  /** With `false`, the default registry throws instead of printing and exiting. */
  readonly exit?: boolean;
  /** Also forgets the program and every config, command and hook, for tests that load their modules again. */
  readonly forgetDeclarations?: boolean;
}

/** What `createRegistry` takes. */
export interface RegistryOptions extends InputOptions {
  /** Receives each warning, such as the one for a deprecated flag. */
  readonly onWarning?: (message: string) => void;
}
