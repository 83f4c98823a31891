import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { createRegistry } from "zargs-ts";

process.on("exit", (status) => status || console.log(`checked on ${process.platform}`));

export function write(files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
}

/** Runs node with the rest of a line, as it is typed in cmd. */
export function typed(line) {
  const { status, stdout, stderr } = spawnSync(`"${process.execPath}" ${line}`, { shell: true, encoding: "utf8" });
  return { status, stdout, stderr };
}

export function outcome(defaults, argv, { env, cwd, ...program } = {}) {
  const warnings = [];
  const registry = createRegistry({ argv, env, cwd, onWarning: (text) => warnings.push(text) });
  registry.defineProgram(program);
  const { data, error } = registry.safeParse({ defaults });
  return { data, code: error?.issues[0].code, message: error?.message, warnings };
}
