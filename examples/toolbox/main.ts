// Each command's module is imported only when that command is chosen, and brings its own flags.
import { defineCommand, defineProgram, run } from "zargs-ts";
import "./output.js";

defineProgram({
  name: "commands",
  version: "1.0.0",
  description: "Small tools for files.",
  envPrefix: "TOOLBOX",
  configFile: { search: ["toolbox.json"] },
  printConfig: true,
  completion: true,
  examples: ["commands words --top 5 README.md", "commands --json find duplicates src test"],
});

defineCommand({ name: "words", description: "Count the most frequent words", load: () => import("./words.js") });
defineCommand({ name: "find", description: "Search folders" });
defineCommand({
  name: "find duplicates",
  aliases: ["dupes"],
  description: "List files with the same content",
  load: () => import("./duplicates.js"),
});

defineCommand({
  name: "time",
  description: "Run a program, and show how long it took",
  passThrough: true,
  examples: ["commands time -n 3 grep -n TODO README.md"],
  load: () => import("./time.js"),
});

try {
  await run();
} catch (error) {
  // run() leaves a handler's errors to the app. A file that cannot be read needs no stack trace.
  if (!(error instanceof Error && "syscall" in error)) throw error;
  console.error(`commands: ${error.message}`);
  process.exitCode = 1;
}
