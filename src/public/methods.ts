// A registry's public methods. They check each spec by this copy's rules, then hand the result to the core.

import type { Config } from "../api/config.js";
import type { Registry } from "../api/registry.js";
import type { FailOptions, HelpOptions, ResetOptions } from "../api/specs.js";
import { type AnyCommandSpec, COMMAND_RULES, readCommand } from "../declare/commands.js";
import { type AnyConfigSpec, readConfig } from "../declare/config.js";
import { checkHook } from "../declare/hooks.js";
import { checkProgram } from "../declare/program.js";
import { failureOf } from "../messages/failure.js";
import {
  BOOLEAN,
  checkOptions,
  exitCodeFrom,
  invalidDefinition,
  listOf,
  type Rules,
  TEXT,
  VARIABLES,
} from "../model/options.js";
import { placeOfCall, withAwaiterStack, withCallerStack } from "./call-site.js";
import { checkConfigFor, checkOptionsFor, checkProgramFor, newerMethod, requireRevision } from "./newer-options.js";
import { type CoreHandle, DECLARE_AGAIN, type SharedCore } from "./shared.js";

export const INPUT_RULES: Rules<Omit<ResetOptions, "exit" | "forgetDeclarations">> = {
  argv: listOf(TEXT),
  env: VARIABLES,
  cwd: TEXT,
};
const RESET_RULES: Rules<ResetOptions> = {
  ...INPUT_RULES,
  exit: BOOLEAN,
  forgetDeclarations: { ...BOOLEAN, since: 3 },
};

const HELP_RULES: Rules<HelpOptions> = {
  width: { expected: "a number above 0", test: (value) => typeof value === "number" && value > 0 },
  color: BOOLEAN,
};

const FAIL_RULES: Rules<FailOptions> = { exitCode: exitCodeFrom(1) };

function publicHandle(handle: CoreHandle): CoreHandle {
  return {
    get: withCallerStack(handle.get),
    safeGet: withCallerStack(handle.safeGet),
    sources: withCallerStack(handle.sources),
    override: withCallerStack(handle.override),
    [DECLARE_AGAIN]: handle[DECLARE_AGAIN],
  };
}

type ParseArgument = Config<unknown> | AnyConfigSpec | undefined;

function isHandle(given: ParseArgument): given is Config<unknown> {
  return typeof (given as Config<unknown> | undefined)?.safeGet === "function";
}

/** `core` is called only when a method is, so importing the package creates no registry. */
export function createPublicApi(core: () => SharedCore, { notesPlaces }: { readonly notesPlaces: boolean }): Registry {
  /** `entry` is the method that the author called. */
  function addConfig(spec: AnyConfigSpec, entry: (...args: never) => unknown, { isOfParse = false } = {}): CoreHandle {
    const config = readConfig(spec, core().remaps());
    checkConfigFor(core(), spec, config);
    if (notesPlaces) config.place = placeOfCall(entry);
    if (isOfParse) config.isOfParse = true;
    return core().addConfig(config);
  }
  function handleFor(given: ParseArgument, entry: (...args: never) => unknown, where: string): CoreHandle | undefined {
    if (given === undefined || isHandle(given)) return given;
    if (typeof given === "object" && given !== null && !Array.isArray(given))
      return addConfig(given, entry, { isOfParse: true });
    // Those who come from another parser try `parse(process.argv)`.
    throw invalidDefinition(where, "expected a config, its spec, or nothing; argv goes to reset() or createRegistry()");
  }
  const defineConfig = withCallerStack(
    (spec: AnyConfigSpec): Config<unknown> => publicHandle(addConfig(spec, defineConfig)),
  );
  const parse = withCallerStack((given?: ParseArgument): unknown => core().parse(handleFor(given, parse, "parse")));
  const safeParse = withCallerStack((given?: ParseArgument): unknown =>
    core().safeParse(handleFor(given, safeParse, "safeParse")),
  );
  const defineCommand = withCallerStack((spec: AnyCommandSpec): Config<unknown> | undefined => {
    const { command, fields } = readCommand(spec);
    checkOptionsFor(core(), spec, COMMAND_RULES, `command "${spec.name}"`);
    const config = fields && readConfig(fields, core().remaps(), { isOfCommand: true });
    if (config) checkConfigFor(core(), fields, config);
    if (config && notesPlaces) config.place = placeOfCall(defineCommand);
    const handle = core().addCommand(command, config);
    return config && handle && publicHandle(handle);
  });
  return {
    defineConfig: defineConfig as Registry["defineConfig"],
    defineProgram: withCallerStack((spec) => {
      checkProgramFor(core(), checkProgram(spec));
      core().addProgram(spec);
    }),
    defineCommand: defineCommand as Registry["defineCommand"],
    defineHook: withCallerStack((spec) => {
      checkHook(spec);
      requireRevision(core(), 3, "defineHook", "a hook");
      core().addHook?.(spec);
    }),
    fail: withCallerStack((message, options = {}) => {
      if (typeof message !== "string") throw invalidDefinition("fail", "expected a message");
      checkOptions(options, FAIL_RULES, "fail");
      const error = failureOf(message, options.exitCode);
      core().fail?.(error, options.exitCode, message);
      throw error;
    }),
    parse: parse as Registry["parse"],
    safeParse: safeParse as Registry["safeParse"],
    run: withAwaiterStack(() => core().run()),
    loadCommands: withAwaiterStack(() => core().loadCommands()),
    rest: () => core().rest(),
    help: withCallerStack((options = {}) => {
      checkOptions(options, HELP_RULES, "help");
      return core().help(options);
    }),
    helpRequested: () => core().helpRequested(),
    describe: () => core().describe(),
    setArgv: withCallerStack((argv) => {
      checkOptions({ argv: argv ?? null }, INPUT_RULES, "setArgv");
      newerMethod(core(), "setArgv")([...argv]);
    }),
    currentSettings: withCallerStack(() => newerMethod(core(), "currentSettings")()),
    reload: withAwaiterStack(() => newerMethod(core(), "reload")()),
    reset: withCallerStack((options = {}) => {
      checkOptions(options, RESET_RULES, "reset");
      checkOptionsFor(core(), options, RESET_RULES, "reset");
      core().reset(options);
    }),
  };
}
