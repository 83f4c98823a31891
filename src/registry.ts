// A registry's public face. It reads and checks each spec with this copy's rules, then hands the result to the core.

import type { Config } from "./api/config.js";
import type { Registry } from "./api/registry.js";
import type { HelpOptions, RegistryOptions, ResetOptions } from "./api/specs.js";
import { Core } from "./core.js";
import { checkCommand } from "./declare/commands.js";
import { type AnyConfigSpec, readConfig } from "./declare/config.js";
import { BOOLEAN, checkOptions, FUNCTION, invalid, listOf, type Rules, TEXT } from "./declare/options.js";
import { checkProgram } from "./declare/program.js";

const INPUT_RULES: Rules<Omit<ResetOptions, "exit">> = {
  argv: listOf(TEXT),
  env: ["an object", (value) => typeof value === "object" && value !== null],
  cwd: TEXT,
};
const RESET_RULES: Rules<ResetOptions> = { ...INPUT_RULES, exit: BOOLEAN };
const REGISTRY_RULES: Rules<RegistryOptions> = { ...INPUT_RULES, onWarning: FUNCTION };
const HELP_RULES: Rules<HelpOptions> = {
  width: ["a number above 0", (value) => typeof value === "number" && value > 0],
  color: BOOLEAN,
};

/** Those who come from another parser try `parse(process.argv)`. */
function checkHandle(config: Config<unknown> | undefined, where: string): Config<unknown> | undefined {
  if (config === undefined || typeof config?.safeGet === "function") return config;
  throw invalid(where, "expected a config from defineConfig, or nothing; argv goes to reset() or createRegistry()");
}

/** `core` is called only when a method is, so making a registry's face does nothing yet. */
export function faceOf(core: () => Core): Registry {
  return {
    defineConfig: (spec) => core().addConfig(readConfig(spec as AnyConfigSpec, core().remaps())) as Config<never>,
    defineProgram: (spec) => core().addProgram(checkProgram(spec)),
    defineCommand: (spec) => core().addCommand(checkCommand(spec)),
    parse: (config?: Config<unknown>) => core().parse(checkHandle(config, "parse")) as never,
    safeParse: (config?: Config<unknown>) => core().safeParse(checkHandle(config, "safeParse")) as never,
    run: () => core().run(),
    loadCommands: () => core().loadCommands(),
    rest: () => core().rest(),
    help(options = {}) {
      checkOptions(options, HELP_RULES, "help");
      return core().help(options);
    },
    helpRequested: () => core().helpRequested(),
    describe: () => core().describe(),
    reset(options = {}) {
      checkOptions(options, RESET_RULES, "reset");
      core().reset(options);
    },
  };
}

/** Makes a registry of its own. It starts with no argv and no env, and it throws instead of printing or exiting. */
export function createRegistry(options: RegistryOptions = {}): Registry {
  checkOptions(options, REGISTRY_RULES, "createRegistry");
  const { env = {}, cwd = ".", onWarning } = options;
  const argv = options.argv?.slice() ?? [];
  const core = new Core({
    argv: () => argv,
    env: () => env,
    cwd: () => cwd,
    name: () => "program",
    warn: (message) => onWarning?.(message),
  });
  return faceOf(() => core);
}
