// A package that writes one line of JSON for each event, on stderr.
import { defineConfig, flag } from "zargs-ts";

const LEVELS = ["debug", "info", "warn"] as const;

const config = defineConfig({
  name: "log",
  prefix: "log",
  library: true,
  defaults: { level: flag("info", { choices: LEVELS, help: "The least that is logged" }) },
});

export function log(level: (typeof LEVELS)[number], message: string, details: object = {}): void {
  // The level is read at each call, so it follows a reload.
  if (LEVELS.indexOf(level) < LEVELS.indexOf(config.get().level)) return;
  console.error(JSON.stringify({ level, message, ...details }));
}
