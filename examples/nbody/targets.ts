// Checks a file that the run will write, before the run.
import { statSync } from "node:fs";
import { createRegistry } from "zargs-ts";
import { checkWritable } from "./files/write.js";
import { Failure } from "./messages.js";

/** sources() names only the files that gave a value, so a registry of its own picks out every `--config`. */
function configFiles(): readonly string[] {
  const registry = createRegistry({ argv: process.argv.slice(2), env: process.env });
  const flag = registry.defineConfig({ defaults: { config: [] }, meta: { config: { path: true, separator: false } } });
  return flag.get().config;
}

/** The same for every path and link to one file. */
function identityOf(path: string): string | undefined {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats && `${stats.dev}:${stats.ino}`;
}

export function checkTarget(flag: string, path: string): void {
  checkWritable(path);
  const identity = identityOf(path);
  const config = identity && configFiles().find((file) => identityOf(file) === identity);
  if (config) throw new Failure(`${flag} ${path} would overwrite the config file ${config}; choose another name`, 2);
}
