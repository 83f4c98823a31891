// Checks a file that the run will write, before the run.
import { statSync } from "node:fs";
import { createRegistry } from "zargs-ts";
import { checkWritable, destinationOf } from "./files/write.js";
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

export function isSameFile(one: string, other: string): boolean {
  const identity = identityOf(one);
  return identity !== undefined && identity === identityOf(other);
}

/** The flag that writes to each path. */
const writers = new Map<string, string>();

export function checkTarget(flag: string, path: string): void {
  checkWritable(path);
  const config = identityOf(path) && configFiles().find((file) => isSameFile(path, file));
  if (config) throw new Failure(`${flag} ${path} would overwrite the config file ${config}; choose another name`, 2);
  const destination = destinationOf(path);
  const writer = writers.get(destination);
  if (writer) throw new Failure(`${flag} ${path} is the file of ${writer} too; choose another name`, 2);
  writers.set(destination, flag);
}
