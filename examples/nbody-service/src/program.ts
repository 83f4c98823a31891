// The program and its commands. Every flag belongs to one of the modules, and this file declares none.
import { defineCommand, defineProgram } from "zargs-ts";
import { defineKeyCommands } from "./commands/keys.js";
import { definePurgeCommand } from "./commands/purge.js";
import "./database/config.js";

defineProgram({
  name: "nbody-service",
  version: "1.0.0",
  description: "Keeps particle systems in PostgreSQL, and advances them over HTTP.",
  envPrefix: "NBODY_SERVICE",
  envFiles: [".env"],
  secretFiles: true,
  printConfig: true,
});

defineCommand({
  name: "serve",
  description: "Migrate, then serve the API and run jobs",
  default: true,
  load: () => import("./commands/serve.js"),
});
defineCommand({ name: "work", description: "Only run jobs", load: () => import("./commands/work.js") });

defineKeyCommands();
definePurgeCommand();
