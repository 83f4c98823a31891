// A registry's public face. It reads and checks each spec with this copy's rules, then hands the result to the core.

import type { Config } from "../api/config.js";
import type { Registry } from "../api/registry.js";
import type { HelpOptions, ResetOptions } from "../api/specs.js";
import { checkCommand } from "../declare/commands.js";
import { type AnyConfigSpec, readConfig } from "../declare/config.js";
import { checkProgram } from "../declare/program.js";
import { BOOLEAN, checkOptions, invalidDefinition, listOf, type Rules, TEXT } from "../model/options.js";
import { placeOfCall, withAwaiterStack, withCallerStack } from "./call-site.js";
import { checkCommandFor, checkConfigFor, checkProgramFor } from "./newer-options.js";
import type { SharedCore } from "./shared.js";

export const INPUT_RULES: Rules<Omit<ResetOptions, "exit">> = {
  argv: listOf(TEXT),
  env: ["an object", (value) => typeof value === "object" && value !== null],
  cwd: TEXT,
};
const RESET_RULES: Rules<ResetOptions> = { ...INPUT_RULES, exit: BOOLEAN };

const HELP_RULES: Rules<HelpOptions> = {
  width: ["a number above 0", (value) => typeof value === "number" && value > 0],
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

/** `core` is called only when a method is, so making a registry's face does nothing yet. */
export function createPublicApi(core: () => SharedCore, { notesPlaces }: { readonly notesPlaces: boolean }): Registry {
  const defineConfig = withCallerStack((spec: AnyConfigSpec): Config<unknown> => {
    const config = checkConfigFor(core(), readConfig(spec, core().remaps()));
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
    defineProgram: withCallerStack((spec) => core().addProgram(checkProgramFor(core(), checkProgram(spec)))),
    defineCommand: withCallerStack((spec) => core().addCommand(checkCommandFor(core(), checkCommand(spec)))),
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
