// Checks a command, and adds it to the tree.

import type { CommandSpec } from "../api/specs.js";
import { type Command, newCommand } from "../model/command.js";
import { commandPath } from "../model/names.js";
import {
  BOOLEAN,
  COMMAND,
  checkOptions,
  FUNCTION,
  invalidDefinition,
  listOf,
  NAME,
  type Rules,
  TEXT,
} from "../model/options.js";
import { COMMAND_LINE_RULES } from "./program.js";

export const COMMAND_RULES: Rules<CommandSpec> = {
  name: COMMAND,
  description: TEXT,
  aliases: listOf(NAME),
  hidden: BOOLEAN,
  default: BOOLEAN,
  deprecated: { ...TEXT, since: 2 },
  ...COMMAND_LINE_RULES,
  run: FUNCTION,
  load: FUNCTION,
};

export function checkCommand(spec: CommandSpec): CommandSpec {
  const where = spec?.name ? `command "${spec.name}"` : "defineCommand";
  checkOptions(spec, COMMAND_RULES, where);
  if (!spec.name) throw invalidDefinition(where, '"name" is missing');
  if (/[<[]/.test(spec.name)) {
    throw invalidDefinition(
      where,
      'a name is only the words that users type; declare an argument as a field with "positional: true"',
    );
  }
  const describesGroup = Object.entries(spec).some(([option, value]) => option !== "name" && value);
  if (spec.run ? spec.load : !spec.load && !describesGroup)
    throw invalidDefinition(where, 'give exactly one of "run" and "load"');
  return spec;
}

/** Throws before it changes anything. A command that is there already is replaced, if `mayReplace` says so. */
export function addCommand(root: Command, spec: CommandSpec, mayReplace: (path: string) => boolean): Command {
  const words = commandPath(spec.name).split(" ");
  const pathTo = (depth: number): string => words.slice(0, depth + 1).join(" ");
  const refuse = (problem: string): Error => invalidDefinition(`command "${spec.name}"`, problem);

  let parent: Command | undefined;
  let existing: Command | undefined = root;
  for (const [depth, word] of words.entries()) {
    parent = existing;
    existing = parent?.byWord.get(word);
    if (existing && existing.path !== pathTo(depth)) throw refuse(`"${word}" is an alias of "${existing.path}"`);
  }
  if (existing?.spec && !mayReplace(existing.path)) throw refuse("it is declared twice");
  for (const alias of spec.aliases ?? []) {
    const owner = parent?.byWord.get(alias);
    if (owner && owner !== existing) throw refuse(`the alias "${alias}" is taken by "${owner.path}"`);
  }
  if (spec.default && parent?.defaultChild && parent.defaultChild !== existing)
    throw refuse(`"${parent.defaultChild.path}" is the default already`);

  let command = root;
  for (const [depth, word] of words.entries()) {
    parent = command;
    command = parent.byWord.get(word) ?? newCommand(pathTo(depth), parent);
    if (!parent.byWord.has(word)) parent.children.push(command);
    parent.byWord.set(word, command);
  }
  for (const alias of command.spec?.aliases ?? []) if (alias !== words.at(-1)) parent?.byWord.delete(alias);
  if (parent?.defaultChild === command) parent.defaultChild = undefined;
  command.spec = spec;
  command.handler = spec.run;
  for (const alias of spec.aliases ?? []) parent?.byWord.set(alias, command);
  if (spec.default && parent) parent.defaultChild = command;
  return command;
}
