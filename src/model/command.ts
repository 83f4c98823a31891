// The tree of commands.

import type { CommandSpec, ProgramSpec } from "../api/specs.js";
import type { Declaration } from "./field.js";

export type Handler = (...values: unknown[]) => unknown;

export interface Command {
  /** `"db migrate"`, or `""` for the program itself. */
  readonly path: string;
  readonly parent: Command | undefined;
  readonly children: Command[];
  /** The children, by name and by alias. */
  readonly byWord: Map<string, Command>;
  spec?: CommandSpec;
  defaultChild?: Command;
  /** Set once the module is loaded, for a lazy command. */
  handler?: Handler;
  /** Its own fields, whose values the handler gets. */
  config?: Declaration;
}

export function newCommand(path: string, parent?: Command): Command {
  return { path, parent, children: [], byWord: new Map() };
}

export function lastWord(path: string): string {
  return path.slice(path.lastIndexOf(" ") + 1);
}

/** Every command below this one, each parent before its children. */
export function descendants(command: Command): Command[] {
  return command.children.flatMap((child) => [child, ...descendants(child)]);
}

/** The command with exactly this path, which must not hold an alias. */
export function findCommand(root: Command, path: string): Command | undefined {
  let command: Command | undefined = root;
  for (const word of path.split(" ")) command = command?.byWord.get(word);
  return command?.path === path ? command : undefined;
}

/** The last words of the subcommands that are not hidden. */
export function visibleNames(command: Command): string[] {
  return command.children.filter((child) => !child.spec?.hidden).map((child) => lastWord(child.path));
}

export function isRunnable({ spec }: Command): boolean {
  return !!(spec?.run ?? spec?.load);
}

export function isUnloaded(command: Command): boolean {
  return !!command.spec?.load && !command.handler;
}

/** Whether some command's module may still declare more flags. */
export function hasUnloadedCommand(root: Command): boolean {
  return descendants(root).some(isUnloaded);
}

export function followDefaults(command: Command): Command {
  return command.defaultChild ? followDefaults(command.defaultChild) : command;
}

/** The command and those above it, the innermost first. */
export function lineage(command: Command): Command[] {
  return command.parent ? [command, ...lineage(command.parent)] : [command];
}

/** The command, or its default subcommand, that has a subcommand called `word`. */
export function parentOf(word: string, command: Command | undefined): Command | undefined {
  return !command || command.byWord.has(word) ? command : parentOf(word, command.defaultChild);
}

/** What becomes of the arguments that are not ours, when a command runs. */
export interface PassOnPolicy {
  readonly allowUnknown: boolean;
  readonly passThrough: boolean | "all";
}

export function policyOf(command: Command, program: ProgramSpec): PassOnPolicy {
  if (!command.parent) return { allowUnknown: !!program.allowUnknown, passThrough: !!program.passThrough };
  const line = lineage(command);
  const inherited = (option: keyof PassOnPolicy): PassOnPolicy["passThrough"] | undefined =>
    line.find(({ spec }) => spec?.[option] !== undefined)?.spec?.[option];
  const isDefault = line.every((each) => !each.parent || each.parent.defaultChild === each);
  return {
    allowUnknown: !!(program.allowUnknown || inherited("allowUnknown")),
    passThrough: inherited("passThrough") ?? (isDefault && !!program.passThrough),
  };
}
