import { defineConfig, flag } from "zargs-ts";

export const engine = defineConfig({
  name: "engine",
  defaults: {
    logLevel: flag("info", { choices: ["debug", "info", "warn", "error"], help: "Least severe message to log" }),
    configFile: flag(null, { help: "The engine's own settings file", path: true }),
    verbose: flag(false, { short: "v", help: "Say more, in every module" }),
  },
});
