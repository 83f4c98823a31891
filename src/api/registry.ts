import type { Config, SafeResult } from "./config.js";
import type { Description } from "./description.js";
import type { Exact, Meta, Schema, Values } from "./infer.js";
import type { CommandSpec, ConfigOptions, HelpOptions, ProgramSpec, ResetOptions } from "./specs.js";

/** What `defineConfig` takes. */
export type ConfigSpec<D, S extends Schema, M> = ConfigOptions & {
  /** Options for the fields, by their keys. A nested field's key is `"db.host"`. */
  readonly meta?: M & NoInfer<Exact<M, Meta<D, S>, D>>;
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

/** The declarations that share one argv. The top-level functions are the methods of the default one. */
export interface Registry {
  /** Declares a config and returns its handle. Reads no argv. Throws `DefinitionError` for a bad or colliding one. */
  defineConfig<D extends object = never, S extends Schema = never, const M extends Meta<D, S> = Meta<D, S>>(
    spec: ConfigSpec<D, S, M>,
  ): Config<Values<D, S, M>>;
  /** Describes the program and turns features on. A later call merges over an earlier one. */
  defineProgram(spec: ProgramSpec): void;
  /** Declares a command, for `run()` to choose from. */
  defineCommand(spec: CommandSpec): void;
  /** The final check, once every module is loaded: help, version, unknown flags and every active config's values. */
  parse(): void;
  /** Does the final check, then returns `config.get()`. */
  parse<T>(config: Config<T>): T;
  /** Like `parse()`, but returns the error. Never prints or exits. */
  safeParse(): SafeResult<undefined>;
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
  /** For tests and REPLs: sets these inputs and restores the others. Forgets reads and overrides, keeps declarations. */
  reset(options?: ResetOptions): void;
}
