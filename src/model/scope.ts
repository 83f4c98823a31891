// Where a config's flags count.
import type { Declaration } from "./field.js";

/** Whether `command` is `scope` or one of its subcommands. */
export function isWithin(command: string, scope: string): boolean {
  return scope === "" || command === scope || (command[scope.length] === " " && command.startsWith(scope));
}

/** A command, with its subcommands unless `alone`. */
export interface CommandScope {
  readonly scope: string;
  readonly alone?: boolean;
}

export function covers({ scope, alone }: CommandScope, command: string): boolean {
  return alone ? command === scope : isWithin(command, scope);
}

/** Whether some command is in both. */
export function overlap(a: CommandScope, b: CommandScope): boolean {
  return covers(a, b.scope) || covers(b, a.scope);
}

/** The command in which a flag is looked up. A `Command` is one. */
export interface LookupScope {
  readonly path: string;
  /** Only the flags that its subcommands inherit count, as they do before a subcommand's name. */
  readonly inheritedOnly?: boolean;
}

/** Where only the global and the built-in flags count. */
export const GLOBAL: LookupScope = { path: "" };

export function countsIn(owner: CommandScope, { path, inheritedOnly }: LookupScope): boolean {
  return !(inheritedOnly && owner.alone) && covers(owner, path);
}

export function isActive({ scopes, alone }: Declaration, command: string): boolean {
  return scopes[0] === "" || scopes.some((scope) => covers({ scope, alone }, command));
}

/** `"db migrate"` gives `"db"`, and that gives `""`. */
export function parentPath(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf(" ")));
}
