import { isPlain, type PlainObject } from "../model/objects.js";
import { foldCase } from "../platform.js";
import { nodePath } from "../sources/paths.js";
import { readText } from "../sources/text-file.js";

/** The command that npm installs for the script, according to the nearest package.json that has a `bin`. */
export function binNameOf(script: string): string | undefined {
  const { basename, dirname, resolve } = nodePath();
  for (let folder = resolve(script); folder !== dirname(folder); ) {
    folder = dirname(folder);
    const { name, bin } = manifestAt(resolve(folder, "package.json"));
    if (!bin) continue;
    const isScript = ([, path]: unknown[]): boolean =>
      typeof path === "string" && foldCase(resolve(folder, path)) === foldCase(resolve(script));
    const [command] = (isPlain(bin) ? Object.entries(bin) : [[name, bin]]).find(isScript) ?? [];
    return typeof command === "string" ? basename(command) : undefined;
  }
  return undefined;
}

function manifestAt(path: string): PlainObject {
  try {
    return JSON.parse(readText(path)) ?? {};
  } catch {
    // Most folders have none, and a broken one must not stop the help.
    return {};
  }
}
