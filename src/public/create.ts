import type { Registry } from "../api/registry.js";
import type { RegistryOptions } from "../api/specs.js";
import { checkOptions, FUNCTION, type Rules } from "../model/options.js";
import { withCallerStack } from "./call-site.js";
import { createCore } from "./core.js";
import { createPublicApi, INPUT_RULES } from "./methods.js";

const REGISTRY_RULES: Rules<RegistryOptions> = { ...INPUT_RULES, onWarning: FUNCTION };

/**
 * Makes a registry of its own. It starts with no argv and no env, and it throws instead of printing or exiting.
 *
 * @example
 * const registry = createRegistry({ argv: ["--port", "8080"] });
 * const { port } = registry.parse(registry.defineConfig({ defaults: { port: 80 } }));
 */
export const createRegistry: (options?: RegistryOptions) => Registry = withCallerStack((options = {}) => {
  checkOptions(options, REGISTRY_RULES, "createRegistry");
  const { env = {}, cwd = ".", onWarning } = options;
  const argv = options.argv?.slice() ?? [];
  const core = createCore({
    argv: () => argv,
    env: () => env,
    cwd: () => cwd,
    name: () => "program",
    warn: (message) => onWarning?.(message),
  });
  // Noting where each config is declared would add half to the time of a declaration and a parse.
  return createPublicApi(() => core, { notesPlaces: false });
});
