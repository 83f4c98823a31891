// The top-level functions. All copies of the package in a process share the one core behind them.

import type { Registry } from "../api/registry.js";
import { processHost } from "../host/process.js";
import { processAbortSignal } from "../host/signals.js";
import { sharedByParent } from "../host/threads.js";
import type { Inheritance } from "../registry/workers.js";
import { createCore } from "./core.js";
import { createPublicApi } from "./methods.js";
import { type SharedCore, sharedCore } from "./shared.js";

const createDefaultCore = (): SharedCore => createCore(processHost(), sharedByParent() as Inheritance | undefined);
const shared = createPublicApi(() => sharedCore(createDefaultCore), { notesPlaces: true });

/**
 * Declares a config and returns its handle. Reads no argv. Throws `DefinitionError` for a bad or colliding one.
 *
 * @example
 * const server = defineConfig({ name: "server", defaults: { port: flag(80, { short: "p" }) } });
 * server.get().port;
 */
export const defineConfig: Registry["defineConfig"] = shared.defineConfig;

/**
 * Describes the program and turns features on. A later call merges over an earlier one.
 *
 * @example
 * defineProgram({ name: "app", version: "1.0.0", envPrefix: "APP", configFile: true });
 */
export const defineProgram: Registry["defineProgram"] = shared.defineProgram;

/**
 * Declares a command, for `run()` to choose from. If it has fields, returns their handle.
 *
 * @example
 * defineCommand({ name: "repo list", defaults: { limit: 30 }, run: ({ limit }) => console.log(limit) });
 */
export const defineCommand: Registry["defineCommand"] = shared.defineCommand;

/**
 * Declares functions that `run()` calls before and after a command's handler.
 *
 * @example
 * defineHook({ commands: ["repo"], before: () => console.time("repo"), after: () => console.timeEnd("repo") });
 */
export const defineHook: Registry["defineHook"] = shared.defineHook;

/**
 * Reports a mistake in the input that only the program can see, as any usage error is reported.
 *
 * @example
 * if (!process.env.TOKEN) fail("log in first: app login", { exitCode: 4 });
 */
export const fail: Registry["fail"] = shared.fail;

/**
 * Checks the whole command line, once every module is loaded. Help, version, unknown flags and bad values end the
 * process here. Given a config, or the spec of a new one, it returns the values.
 *
 * @example
 * const { port } = parse({ defaults: { port: 80 } });
 */
export const parse: Registry["parse"] = shared.parse;

/**
 * Like `parse()`, but returns the error. Never prints or exits.
 *
 * @example
 * const result = safeParse();
 * if (!result.success) console.error(result.error.message);
 */
export const safeParse: Registry["safeParse"] = shared.safeParse;

/**
 * Loads the chosen command, does what `parse()` does, then awaits the hooks and the handler. Returns its result.
 *
 * @example
 * defineCommand({ name: "greet", run: () => console.log("hello") });
 * await run();
 */
export const run: Registry["run"] = shared.run;

/** `AbortSignal`, in a way that also compiles for a consumer with neither Node's types nor the DOM's. */
type GlobalAbortSignal = typeof globalThis extends { readonly AbortSignal: { readonly prototype: infer Signal } }
  ? Signal
  : { readonly aborted: boolean };

/**
 * The signal that Ctrl-C, SIGTERM and SIGHUP abort, with `defineProgram({ signals: true })`. Hand it to whatever waits.
 *
 * @example
 * await fetch("https://example.com", { signal: abortSignal() });
 */
export function abortSignal(): GlobalAbortSignal {
  // A core that is too old for this refuses `signals` too, so a signal of our own is as good.
  return sharedCore(createDefaultCore).abortSignal?.() ?? processAbortSignal();
}

/**
 * Loads every lazy command, so that `describe()` has all their flags. Runs no handler.
 *
 * @example
 * await loadCommands();
 * console.log(describe().flags.length);
 */
export const loadCommands: Registry["loadCommands"] = shared.loadCommands;

/**
 * The arguments that nothing took, in order and as typed, under `allowUnknown` or `passThrough`.
 *
 * @example
 * defineProgram({ passThrough: true });
 * const [program, ...args] = rest();
 */
export const rest: Registry["rest"] = shared.rest;

/**
 * The help of the command that argv names.
 *
 * @example
 * console.error(help({ width: 100 }));
 */
export const help: Registry["help"] = shared.help;

/**
 * Whether argv asks for help.
 *
 * @example
 * if (!helpRequested()) console.error("starting up");
 */
export const helpRequested: Registry["helpRequested"] = shared.helpRequested;

/**
 * Everything declared so far, as JSON-safe data.
 *
 * @example
 * const names = describe().flags.map((flag) => flag.name);
 */
export const describe: Registry["describe"] = shared.describe;

/**
 * The settings in effect and their sources, as JSON-safe rows for a log. A secret has `secret: true` in place of its value.
 *
 * @example
 * console.log(JSON.stringify(currentSettings()));
 */
export const currentSettings: Registry["currentSettings"] = shared.currentSettings;

/**
 * Reads the variables and the files again. If anything is wrong with them, every `get()` gives what it gave. Never exits.
 *
 * @example
 * process.on("SIGHUP", async () => {
 *   const result = await reload();
 *   console.error(result.success ? `changed: ${result.changed}` : result.error.message);
 * });
 */
export const reload: Registry["reload"] = shared.reload;

/**
 * Replaces the command line, and nothing else. It is how another parser hands over the flags that are ours.
 *
 * @example
 * setArgv(["--db-host=example.com"]);
 * parse();
 */
export const setArgv: Registry["setArgv"] = shared.setArgv;

/**
 * For tests and REPLs: sets these inputs and restores the others. Forgets values and overrides, and keeps declarations.
 *
 * @example
 * reset({ argv: ["--port", "8080"], env: {}, exit: false });
 */
export const reset: Registry["reset"] = shared.reset;
