// Prints the `.env.example`.
import { describe } from "zargs-ts";
import { toEnvExample } from "zargs-ts/docs";
import "./serve.js";

process.stdout.write(toEnvExample(describe()));
