// Gives the process the call's arguments, variables and folder.

import { invalidDefinition } from "../model/options.js";
import type { Env } from "../sources/variables.js";
import type { Patches } from "./patches.js";

export function setSurroundings(patches: Patches, argv: readonly string[], env: Env, cwd: string | undefined): void {
  const folder = process.cwd();
  const variables = { ...process.env };
  const { exitCode } = process;
  patches.onUndo(() => {
    if (process.cwd() !== folder) process.chdir(folder);
    for (const name of Object.keys(process.env)) if (!Object.hasOwn(variables, name)) delete process.env[name];
    setVariables(variables);
    process.exitCode = exitCode;
  });
  if (cwd !== undefined) changeFolder(cwd);
  // A test runner sets FORCE_COLOR for its own report.
  setVariables({ FORCE_COLOR: undefined, ...env });
  process.exitCode = undefined;
  const [runtime, script = "program"] = process.argv;
  patches.replace(process, "argv", { value: [runtime, script, ...argv], writable: true });
}

function setVariables(env: Env): void {
  for (const [name, value] of Object.entries(env)) {
    if (value === undefined) delete process.env[name];
    else process.env[name] = value;
  }
}

function changeFolder(cwd: string): void {
  try {
    process.chdir(cwd);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_WORKER_UNSUPPORTED_OPERATION") throw error;
    throw invalidDefinition(
      "runCli",
      'a thread cannot change to "cwd"; run this test in a process, such as in vitest\'s pool "forks"',
    );
  }
}
