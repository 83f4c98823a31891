// The tree of commands.
import type { CommandSpec } from "../api/specs.js";

export interface Command {
  /** `"db migrate"`, or `""` for the program itself. */
  readonly path: string;
  readonly children: Command[];
  /** The children, by name and by alias. */
  readonly byWord: Map<string, Command>;
  spec?: CommandSpec;
  defaultChild?: Command;
  /** Set once the module is loaded, for a lazy command. */
  handler?: () => unknown;
}

export function newCommand(path: string): Command {
  return { path, children: [], byWord: new Map() };
}

export function lastWord(path: string): string {
  return path.slice(path.lastIndexOf(" ") + 1);
}

/** Every command below this one, each parent before its children. */
export function descendants(command: Command): Command[] {
  return command.children.flatMap((child) => [child, ...descendants(child)]);
}

export function isRunnable({ spec }: Command): boolean {
  return !!(spec?.run ?? spec?.load);
}

export function isUnloaded(command: Command): boolean {
  return !!command.spec?.load && !command.handler;
}

export function withDefaults(command: Command): Command {
  return command.defaultChild ? withDefaults(command.defaultChild) : command;
}
