// Prints the `.env.example`.
import { describe, loadCommands } from "zargs-ts";
import { toEnvExample } from "zargs-ts/docs";
import "./program.js";

await loadCommands();
process.stdout.write(toEnvExample(describe()));
