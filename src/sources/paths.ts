import type { Source } from "../api/errors.js";
import { expandHome } from "../platform.js";

export function nodePath(): typeof import("node:path") {
  return process.getBuiltinModule("node:path");
}

/** What a path with a stray quote should have been. */
export function withoutQuote({ kind }: Source): string {
  return `a path without quotes (${kind === "env" ? "drop the quotes in the variable" : "drop the last backslash, which escapes the closing quote"})`;
}

/** `-` stays, since it means stdin or stdout to most programs. */
export function resolvePath(path: string, folder: string): string {
  return path === "" || path === "-" || nodePath().isAbsolute(path) ? path : nodePath().resolve(folder, path);
}

/** For a file that the user or the program names. */
export function absolutePath(path: string, cwd: string): string {
  return nodePath().resolve(cwd, expandHome(path));
}
