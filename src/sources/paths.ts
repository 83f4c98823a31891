export function nodePath(): typeof import("node:path") {
  return process.getBuiltinModule("node:path");
}

/** A shell expands `~/` only in some places, and a file or a variable nowhere. */
export function expandHome(path: string): string {
  return path.startsWith("~/")
    ? process.getBuiltinModule("node:os").homedir().replace(/\/$/, "") + path.slice(1)
    : path;
}

/** `-` stays, since it means stdin or stdout to most programs. */
export function resolvePath(path: string, folder: string): string {
  return path === "" || path === "-" || nodePath().isAbsolute(path) ? path : nodePath().resolve(folder, path);
}

/** For a file that the user or the program names. */
export function absolutePath(path: string, cwd: string): string {
  return nodePath().resolve(cwd, expandHome(path));
}
