// Where a config's flags count.
import type { Declaration } from "./field.js";

/** Whether `command` is `scope` or one of its subcommands. */
export function within(command: string, scope: string): boolean {
  return scope === "" || command === scope || (command[scope.length] === " " && command.startsWith(scope));
}

export function isActive({ scopes }: Declaration, command: string): boolean {
  return scopes[0] === "" || scopes.some((scope) => within(command, scope));
}

/** `"db migrate"` gives `"db"`, and that gives `""`. */
export function parentPath(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf(" ")));
}
