// The entry point. Every flag belongs to one of the modules, and this file declares none.
import { defineCommand, defineProgram, run } from "zargs-ts";
import { Failure } from "../../nbody/messages.js";
import "./database/config.js";
import { logError } from "./log.js";

defineProgram({
  name: "nbody-service",
  version: "1.0.0",
  description: "Keeps particle systems in PostgreSQL, and advances them over HTTP.",
  envPrefix: "NBODY_SERVICE",
  envFiles: [".env"],
  printConfig: true,
});

defineCommand({
  name: "serve",
  description: "Migrate, then serve the API and run jobs",
  default: true,
  load: () => import("./commands/serve.js"),
});
defineCommand({ name: "work", description: "Only run jobs", load: () => import("./commands/work.js") });

const keys = (): Promise<typeof import("./commands/keys.js")> => import("./commands/keys.js");
defineCommand({ name: "keys", description: "Manage the API keys" });
defineCommand({
  name: "keys create",
  description: "Make a key, and print it once",
  load: async () => ({ default: (await keys()).create }),
});
defineCommand({
  name: "keys list",
  description: "List the keys",
  load: async () => ({ default: (await keys()).list }),
});
defineCommand({
  name: "keys revoke",
  description: "Stop a key from working",
  load: async () => ({ default: (await keys()).revoke }),
});

try {
  await run();
} catch (error) {
  // Node would print all of the error, and a query's error holds its parameters.
  logError(error);
  process.exit(error instanceof Failure ? error.exitCode : 1);
}
