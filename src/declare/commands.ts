// The tree of commands.
import type { CommandSpec } from "../api/specs.js";
import { commandPath } from "./names.js";
import { BOOLEAN, COMMAND, checkOptions, FUNCTION, invalid, listOf, NAME, type Rules, TEXT } from "./options.js";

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

const RULES: Rules<CommandSpec> = {
  name: COMMAND,
  description: TEXT,
  aliases: listOf(NAME),
  hidden: BOOLEAN,
  default: BOOLEAN,
  run: FUNCTION,
  load: FUNCTION,
};

export function checkCommand(spec: CommandSpec): CommandSpec {
  const where = spec?.name ? `command "${spec.name}"` : "defineCommand";
  checkOptions(spec, RULES, where);
  if (!spec.name) throw invalid(where, '"name" is missing');
  const describesGroup = spec.description || spec.aliases || spec.hidden || spec.default;
  if (spec.run ? spec.load : !spec.load && !describesGroup)
    throw invalid(where, 'give exactly one of "run" and "load"');
  return spec;
}

export function newCommand(path: string): Command {
  return { path, children: [], byWord: new Map() };
}

export function lastWord(path: string): string {
  return path.slice(path.lastIndexOf(" ") + 1);
}

/** Throws before it changes anything. */
export function addCommand(root: Command, spec: CommandSpec): void {
  const words = commandPath(spec.name).split(" ");
  const pathTo = (depth: number): string => words.slice(0, depth + 1).join(" ");
  const refuse = (problem: string): Error => invalid(`command "${spec.name}"`, problem);

  let parent: Command | undefined;
  let existing: Command | undefined = root;
  for (const [depth, word] of words.entries()) {
    parent = existing;
    existing = parent?.byWord.get(word);
    if (existing && existing.path !== pathTo(depth)) throw refuse(`"${word}" is an alias of "${existing.path}"`);
  }
  if (existing?.spec) throw refuse("it is declared twice");
  for (const alias of spec.aliases ?? []) {
    const owner = parent?.byWord.get(alias);
    if (owner && owner !== existing) throw refuse(`the alias "${alias}" is taken by "${owner.path}"`);
  }
  if (spec.default && parent?.defaultChild) throw refuse(`"${parent.defaultChild.path}" is the default already`);

  let command = root;
  for (const [depth, word] of words.entries()) {
    parent = command;
    command = parent.byWord.get(word) ?? newCommand(pathTo(depth));
    if (!parent.byWord.has(word)) parent.children.push(command);
    parent.byWord.set(word, command);
  }
  command.spec = spec;
  command.handler = spec.run;
  for (const alias of spec.aliases ?? []) parent?.byWord.set(alias, command);
  if (spec.default && parent) parent.defaultChild = command;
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

export async function loadCommand(command: Command): Promise<void> {
  const exported: unknown = (await command.spec?.load?.())?.default;
  // Importing a compiled CommonJS module wraps its default export once more.
  const handler = typeof exported === "function" ? exported : (exported as { default?: unknown } | undefined)?.default;
  if (typeof handler !== "function")
    throw invalid(`command "${command.path}"`, "its module's default export must be the handler");
  command.handler = handler as () => unknown;
}
