import type { Config, Handle, ReloadResult, SafeResult, Setting } from "./config.js";
import type { Description } from "./description.js";
import type { Exact, Meta, Schema, ValuesWith } from "./infer.js";
import type {
  CommandOptions,
  ConfigOptions,
  FailOptions,
  HelpOptions,
  HookSpec,
  ProgramSpec,
  ResetOptions,
} from "./specs.js";

/** What `defineConfig` takes. */
export type ConfigSpec<D, S extends Schema, M> = ConfigOptions & {
  /** Options for the fields, by their keys. A nested field's key is `"db.host"`. */
  readonly meta?: M & NoInfer<Meta<D, S> & Exact<M, Meta<D, S>, D>>;
} & (
    | {
        /** The fields, each with a default that also gives its type. */
        readonly defaults: D;
        readonly schema?: never;
      }
    | {
        /** A zod 4 object, or what `fromStandard` makes of another library's. It gives the fields, their types and their validation. */
        readonly schema: S;
        readonly defaults?: never;
      }
  );

/** What other parsers call these options. Naming them puts the cure into the first line of the compile error. */
type Foreign<Handler extends string> = { readonly [K in "action" | "handler"]?: Handler } & {
  readonly [K in "flags" | "options" | "args"]?: "put the flags and arguments in defaults";
};

/** Told by the keys of the spec, since a test of `D` or `S` would stay open in a function that is generic in them. */
type HasFields<Keys> = [Keys & ("defaults" | "schema")] extends [never] ? false : true;

/** A command's handler. It gets the values of the command's own fields, if it has any. */
type Handler<D, S extends Schema, M, Keys> =
  HasFields<Keys> extends true ? (values: ValuesWith<D, S, M>) => void : () => void;

type CommandKey = keyof CommandOptions | "defaults" | "schema" | "meta" | "subcommands" | "env" | "run" | "load";

/** What `defineCommand` takes. */
export type CommandDefinition<D, S extends Schema, M, Keys extends PropertyKey> = CommandOptions & {
  readonly [K in Keys]?: unknown;
} & {
  /** Options for the fields, by their keys. A nested field's key is `"db.host"`. */
  readonly meta?: { readonly [K in keyof M]: Inferred<M[K]> } & NoInfer<
    CommandMeta<D, S> & Exact<M, CommandMeta<D, S>, D>
  >;
  /** With `false`, the fields are not for the subcommands. */
  readonly subcommands?: boolean;
  /** With `false`, the fields get no variable from `envPrefix`. */
  readonly env?: boolean;
} & (
    | {
        /** The command's own fields, each with a default that also gives its type. */
        readonly defaults?: D;
        readonly schema?: never;
      }
    | {
        /** A schema that gives the command's own fields, as in `defineConfig`. */
        readonly schema?: S;
        readonly defaults?: never;
      }
  ) &
  (
    | { readonly run?: NoInfer<Handler<D, S, M, Keys>>; readonly load?: never }
    | {
        /** Imports the handler, or a module whose default export it is, when the command is chosen. */
        readonly load: () => Promise<NoInfer<Handler<D, S, M, Keys> | { readonly default: Handler<D, S, M, Keys> }>>;
        readonly run?: never;
      }
  );

/**
 * TypeScript fixes a handler's parameter before it infers from a `meta` that holds a function such as `complete`.
 * It does infer through a mapped type, option by option.
 */
type Inferred<Options> = { readonly [O in keyof Options]: Options[O] };

type CommandMeta<D, S extends Schema> = [D | S] extends [never] ? unknown : Meta<D, S>;

/** The declarations that share one argv. The top-level functions are the methods of the default one. */
export interface Registry {
  /** Declares a config and returns its handle. Reads no argv. Throws `DefinitionError` for a bad or colliding one. */
  defineConfig<D extends object = never, S extends Schema = never, const M = unknown>(
    spec: ConfigSpec<D, S, M> & Foreign<"a handler goes in defineCommand, as run">,
  ): Handle<D, S, M>;
  /** Describes the program and turns features on. A later call merges over an earlier one. */
  defineProgram(spec: ProgramSpec): void;
  /** Declares a command, for `run()` to choose from. If it has fields, returns their handle. */
  defineCommand<
    D extends object = never,
    S extends Schema = never,
    const M = unknown,
    Keys extends CommandKey = [D | S] extends [never] ? never : "defaults",
  >(
    spec: CommandDefinition<D, S, M, Keys> & Foreign<"name the handler run">,
  ): HasFields<Keys> extends true ? Handle<D, S, M> : void;
  /** Declares functions that `run()` calls before and after a command's handler. */
  defineHook(spec: HookSpec): void;
  /** Reports a mistake in the input that only the program can see, as any usage error is reported. */
  fail(message: string, options?: FailOptions): never;
  /** The final check, once every module is loaded: help, version, unknown flags and every active config's values. */
  parse(): void;
  /** Declares a config, does the final check, and returns the values. It can be called again after a `reset`. */
  parse<D extends object = never, S extends Schema = never, const M = unknown>(
    spec: ConfigSpec<D, S, M>,
  ): ValuesWith<D, S, M>;
  /** Does the final check, then returns `config.get()`. */
  parse<T>(config: Config<T>): T;
  /** Like `parse()`, but returns the error. Never prints or exits. */
  safeParse(): SafeResult<undefined>;
  /** Like `parse(spec)`, but returns the error. Never prints or exits. */
  safeParse<D extends object = never, S extends Schema = never, const M = unknown>(
    spec: ConfigSpec<D, S, M>,
  ): SafeResult<ValuesWith<D, S, M>>;
  /** Like `parse(config)`, but returns the error. Never prints or exits. */
  safeParse<T>(config: Config<T>): SafeResult<T>;
  /** Loads the chosen command, does what `parse()` does, then awaits the handler and returns its result. */
  run(): Promise<unknown>;
  /** Loads every lazy command, so that `describe()` has all their flags. Runs no handler. */
  loadCommands(): Promise<void>;
  /** What nothing claimed, in order and as typed, under `allowUnknown` or `passThrough`. */
  rest(): string[];
  /** The help of the command that argv names. */
  help(options?: HelpOptions): string;
  /** Whether argv asks for help. */
  helpRequested(): boolean;
  /** Everything declared so far, as JSON-safe data. */
  describe(): Description;
  /** The settings in effect and their sources, without secrets, as JSON-safe rows for a log. Never prints or exits. */
  currentSettings(): Setting[];
  /** Reads the variables and the files again. If anything is wrong with them, nothing changes. Never exits. */
  reload(): Promise<ReloadResult>;
  /** Replaces the command line, and nothing else. `parse()` reports a value that was read and would now differ. */
  setArgv(argv: readonly string[]): void;
  /** For tests and REPLs: sets these inputs and restores the others. Forgets reads and overrides, keeps declarations. */
  reset(options?: ResetOptions): void;
}
