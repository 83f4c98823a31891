// Prints flags.md. Importing the modules declares their flags and runs nothing.
import { describe } from "zargs-ts";
import { toMarkdown } from "zargs-ts/docs";
import "./program.js";
import "./bodies.js";
import "./physics.js";
import "./engine.js";
import "./output.js";
import "./plot.js";
import "./trajectory.js";

process.stdout.write(toMarkdown(describe()));
