// The top-level functions. All copies of the package in a process share the one core behind them.

import type { Registry } from "../api/registry.js";
import { createCore } from "./core.js";
import { processHost } from "./process.js";
import { createPublicApi } from "./public-api.js";
import { type SharedCore, sharedCore } from "./shared.js";
import { sharedByParent } from "./threads.js";
import type { Inheritance } from "./workers.js";

const createDefaultCore = (): SharedCore => createCore(processHost(), sharedByParent() as Inheritance | undefined);
const shared = createPublicApi(() => sharedCore(createDefaultCore), { notesPlaces: true });

/**
 * Declares a config and returns its handle. Reads no argv. Throws `DefinitionError` for a bad or colliding one.
 *
 * @example
 * const server = defineConfig({ name: "server", defaults: { port: 80 }, meta: { port: { short: "p" } } });
 * server.get().port;
 */
export const defineConfig: Registry["defineConfig"] = shared.defineConfig;

/** Describes the program and turns features on. A later call merges over an earlier one. */
export const defineProgram: Registry["defineProgram"] = shared.defineProgram;

/** Declares a command, for `run()` to choose from. */
export const defineCommand: Registry["defineCommand"] = shared.defineCommand;

/** Declares functions that `run()` calls before and after a command's handler. */
export const defineHook: Registry["defineHook"] = shared.defineHook;

/** Reports a mistake in the input that only the program can see, as any usage error is reported. */
export const fail: Registry["fail"] = shared.fail;

/**
 * The final check, once every module is loaded. Help, version, unknown flags and bad values end the process here.
 * Returns `config.get()` if given a config.
 */
export const parse: Registry["parse"] = shared.parse;

/** Like `parse()`, but returns the error. Never prints or exits. */
export const safeParse: Registry["safeParse"] = shared.safeParse;

/** Loads the chosen command, does what `parse()` does, then awaits the handler and returns its result. */
export const run: Registry["run"] = shared.run;

/** Loads every lazy command, so that `describe()` has all their flags. Runs no handler. */
export const loadCommands: Registry["loadCommands"] = shared.loadCommands;

/** What nothing claimed, in order and as typed, under `allowUnknown` or `passThrough`. */
export const rest: Registry["rest"] = shared.rest;

/** The help of the command that argv names. */
export const help: Registry["help"] = shared.help;

/** Whether argv asks for help. */
export const helpRequested: Registry["helpRequested"] = shared.helpRequested;

/** Everything declared so far, as JSON-safe data. */
export const describe: Registry["describe"] = shared.describe;

/** For tests and REPLs: sets these inputs and restores the others. Forgets reads and overrides, keeps declarations. */
export const reset: Registry["reset"] = shared.reset;
