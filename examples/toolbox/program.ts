// Each command declares its flags here. Its handler is imported only when the command is chosen.
// Importing this file runs nothing, so a test can hand `main` to `runCli`.
import { arg, defineCommand, defineProgram, fail, flag, run } from "zargs-ts";
import "./output.js";
import { wordsSchema } from "./words-schema.js";

defineProgram({
  name: "commands",
  version: "1.0.0",
  description: "Small tools for files.",
  envPrefix: "TOOLBOX",
  configFile: { search: ["toolbox.json"] },
  printConfig: true,
  completion: true,
  signals: true,
  examples: ["commands words --top 5 README.md", "commands --json find duplicates src test"],
});

defineCommand({
  name: "words",
  description: "Count the most frequent words",
  schema: wordsSchema,
  load: () => import("./words.js"),
});
defineCommand({ name: "find", description: "Search folders" });
defineCommand({
  name: "find duplicates",
  aliases: ["dupes"],
  description: "List files with the same content",
  defaults: {
    // A variable or toolbox.json may name the folders too.
    folders: arg(["."], { argvOnly: false, path: true, help: "Folders to search, with all below them" }),
    minSize: flag(1, { help: "Skip smaller files", placeholder: "bytes" }),
  },
  load: () => import("./duplicates.js"),
});

defineCommand({
  name: "time",
  description: "Run a program, and show how long it took",
  passThrough: true,
  examples: ["commands time -n 3 grep -n TODO README.md"],
  defaults: {
    program: arg({ argvOnly: false, env: false, help: "What to run. All that follows is its own" }),
    runs: flag(1, { short: "n", type: "integer", help: "How often to run it, at least once" }),
  },
  load: () => import("./time.js"),
});

export async function main(): Promise<void> {
  try {
    await run();
  } catch (error) {
    // run() leaves a handler's errors to the app. A file that cannot be read needs no stack trace.
    if (!(error instanceof Error && "syscall" in error)) throw error;
    fail(error.message, { exitCode: 1 });
  }
}
