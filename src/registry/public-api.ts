// A registry's public methods. They check each spec by this copy's rules, then hand the result to the core.

import type { Config } from "../api/config.js";
import type { Registry } from "../api/registry.js";
import type { HelpOptions, ResetOptions } from "../api/specs.js";
import { COMMAND_RULES, checkCommand } from "../declare/commands.js";
import { type AnyConfigSpec, readConfig } from "../declare/config.js";
import { checkProgram } from "../declare/program.js";
import { BOOLEAN, checkOptions, invalidDefinition, listOf, type Rules, TEXT } from "../model/options.js";
import { placeOfCall, withAwaiterStack, withCallerStack } from "./call-site.js";
import { checkConfigFor, checkOptionsFor, checkProgramFor } from "./newer-options.js";
import type { SharedCore } from "./shared.js";

export const INPUT_RULES: Rules<Omit<ResetOptions, "exit">> = {
  argv: listOf(TEXT),
  env: { expected: "an object", test: (value) => typeof value === "object" && value !== null },
  cwd: TEXT,
};
const RESET_RULES: Rules<ResetOptions> = { ...INPUT_RULES, exit: BOOLEAN };

const HELP_RULES: Rules<HelpOptions> = {
  width: { expected: "a number above 0", test: (value) => typeof value === "number" && value > 0 },
  color: BOOLEAN,
};

/** Those who come from another parser try `parse(process.argv)`. */
function checkHandle(config: Config<unknown> | undefined, where: string): Config<unknown> | undefined {
  if (config === undefined || typeof config?.safeGet === "function") return config;
  throw invalidDefinition(
    where,
    "expected a config from defineConfig, or nothing; argv goes to reset() or createRegistry()",
  );
}

/** `core` is called only when a method is, so importing the package creates no registry. */
export function createPublicApi(core: () => SharedCore, { notesPlaces }: { readonly notesPlaces: boolean }): Registry {
  const defineConfig = withCallerStack((spec: AnyConfigSpec): Config<unknown> => {
    const config = readConfig(spec, core().remaps());
    checkConfigFor(core(), spec, config);
    if (notesPlaces) config.place = placeOfCall(defineConfig);
    const { get, safeGet, sources, override } = core().addConfig(config);
    return {
      get: withCallerStack(get),
      safeGet: withCallerStack(safeGet),
      sources: withCallerStack(sources),
      override: withCallerStack(override),
    };
  });
  return {
    defineConfig: defineConfig as Registry["defineConfig"],
    defineProgram: withCallerStack((spec) => {
      checkProgramFor(core(), checkProgram(spec));
      core().addProgram(spec);
    }),
    defineCommand: withCallerStack((spec) => {
      checkOptionsFor(core(), checkCommand(spec), COMMAND_RULES, `command "${spec.name}"`);
      core().addCommand(spec);
    }),
    parse: withCallerStack((config?: Config<unknown>) => core().parse(checkHandle(config, "parse")) as never),
    safeParse: withCallerStack(
      (config?: Config<unknown>) => core().safeParse(checkHandle(config, "safeParse")) as never,
    ),
    run: withAwaiterStack(() => core().run()),
    loadCommands: withAwaiterStack(() => core().loadCommands()),
    rest: () => core().rest(),
    help: withCallerStack((options = {}) => {
      checkOptions(options, HELP_RULES, "help");
      return core().help(options);
    }),
    helpRequested: () => core().helpRequested(),
    describe: () => core().describe(),
    reset: withCallerStack((options = {}) => {
      checkOptions(options, RESET_RULES, "reset");
      core().reset(options);
    }),
  };
}
