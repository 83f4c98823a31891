import { defineConfig } from "zargs-ts";

export const engine = defineConfig({
  name: "engine",
  defaults: { logLevel: "info", configFile: null, verbose: false },
  meta: {
    logLevel: { choices: ["debug", "info", "warn", "error"], help: "Least severe message to log" },
    configFile: { help: "The engine's own settings file", path: true },
    verbose: { short: "v", help: "Say more, in every module" },
  },
});
