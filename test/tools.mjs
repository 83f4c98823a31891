// The programs that `.ci/run` fetches from conda-forge, and npm.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

export const TOOLS = join(homedir(), ".cache/zargs-ts");
export const WINDOWS_NODE = join(TOOLS, "node-windows/node.exe");
export const PWSH = [join(TOOLS, "powershell/bin/pwsh")].find(existsSync) ?? "pwsh";

/** npm as `[command, args]`. On Windows `npm` is a batch file, which cannot be spawned without a shell. */
export function npm(...args) {
  const beside = ["../lib", "."].map((path) =>
    join(dirname(process.execPath), path, "node_modules/npm/bin/npm-cli.js"),
  );
  const script = [process.env.npm_execpath, ...beside].find((path) => path?.endsWith("npm-cli.js") && existsSync(path));
  if (!script) throw new Error("cannot find npm; start this through npm run");
  return [process.execPath, [script, ...args]];
}
