// Checks a command, and adds it to the tree.

import type { CommandOptions, CommandSpec } from "../api/specs.js";
import { type Command, type Handler, newCommand } from "../model/command.js";
import { commandPath } from "../model/names.js";
import {
  among,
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
import { type AnyConfigSpec, CONFIG_RULES } from "./config.js";
import { COMMAND_LINE_RULES } from "./program.js";

type FieldOptions = Pick<AnyConfigSpec, "defaults" | "schema" | "meta" | "env" | "subcommands">;

/** A command as the author declares it. The core gets its fields apart, as a config. */
export type AnyCommandSpec = CommandOptions &
  FieldOptions & { readonly run?: Handler; readonly load?: () => Promise<unknown> };

export const COMMAND_RULES: Rules<AnyCommandSpec> = {
  name: COMMAND,
  description: TEXT,
  aliases: listOf(NAME),
  hidden: BOOLEAN,
  default: BOOLEAN,
  deprecated: { ...TEXT, since: 2 },
  ...COMMAND_LINE_RULES,
  passThrough: { ...among('true, false or "all"', true, false, "all"), since: (value) => (value === true ? 2 : 5) },
  run: FUNCTION,
  load: FUNCTION,
  group: { ...TEXT, since: 3 },
  defaults: { ...CONFIG_RULES.defaults, since: 3 },
  schema: { ...CONFIG_RULES.schema, since: 3 },
  meta: CONFIG_RULES.meta,
  env: CONFIG_RULES.env,
  subcommands: CONFIG_RULES.subcommands,
};

/** Checks the spec, and splits it into the command and the config of its own fields. */
export function readCommand(spec: AnyCommandSpec): { command: CommandSpec; fields?: AnyConfigSpec } {
  const where = spec?.name ? `command "${spec.name}"` : "defineCommand";
  checkOptions(spec, COMMAND_RULES, where);
  if (!spec.name) throw invalidDefinition(where, '"name" is missing');
  if (/[<[]/.test(spec.name)) {
    throw invalidDefinition(
      where,
      'a name is only the words that users type; declare a positional argument in "defaults", with arg()',
    );
  }
  const describesGroup = Object.entries(spec).some(([option, value]) => option !== "name" && value);
  if (spec.run ? spec.load : !spec.load && !describesGroup)
    throw invalidDefinition(where, 'give exactly one of "run" and "load"');

  const path = commandPath(spec.name);
  const { defaults, schema, meta, env, subcommands, load } = spec;
  if (spec.passThrough === "all" && (defaults || schema || spec.default))
    throw invalidDefinition(where, 'with passThrough: "all" it can have no fields, and cannot be the default');
  // Every core takes a module from `load`. The spec stays the prototype, since it may be an instance of a class.
  const loadModule = load && (async () => ({ default: handlerIn(await load.call(spec), where) }));
  const command: CommandSpec = Object.create(spec, { load: { value: loadModule } });
  if (defaults || schema)
    return { command, fields: { name: path, commands: [path], defaults, schema, meta, env, subcommands } };
  const stray = (["meta", "env", "subcommands"] as const).find((option) => spec[option] !== undefined);
  if (stray) throw invalidDefinition(where, `"${stray}" needs "defaults" or "schema"`);
  return { command };
}

/** What `load` gave may be the handler, or a module. Importing a compiled CommonJS module wraps its default once more. */
export function handlerIn(loaded: unknown, where: string): Handler {
  const defaultOf = (value: unknown): unknown => (value as { default?: unknown } | null | undefined)?.default;
  const handler = [defaultOf(loaded), defaultOf(defaultOf(loaded)), loaded].find((each) => typeof each === "function");
  if (!handler) throw invalidDefinition(where, `"load" must give the handler, or a module whose default export it is`);
  return handler as Handler;
}

/** Throws if the command cannot join the tree. One that is there already may be replaced if `mayReplace` says so. */
export function checkPlace(root: Command, spec: CommandSpec, mayReplace: (existing: Command) => boolean): void {
  const words = commandPath(spec.name).split(" ");
  const pathTo = (depth: number): string => words.slice(0, depth + 1).join(" ");
  const refuse = (problem: string): Error => invalidDefinition(`command "${spec.name}"`, problem);

  let parent: Command | undefined;
  let existing: Command | undefined = root;
  for (const [depth, word] of words.entries()) {
    parent = existing;
    if (parent?.spec?.passThrough === "all") throw refuse(`"${parent.path}" passes all its arguments on`);
    existing = parent?.byWord.get(word);
    if (existing && existing.path !== pathTo(depth)) throw refuse(`"${word}" is an alias of "${existing.path}"`);
  }
  if (spec.passThrough === "all" && existing?.children.length)
    throw refuse('with passThrough: "all" it can have no subcommands');
  if (existing?.spec && !mayReplace(existing)) throw refuse("it is declared twice");
  for (const alias of spec.aliases ?? []) {
    const owner = parent?.byWord.get(alias);
    if (owner && owner !== existing) throw refuse(`the alias "${alias}" is taken by "${owner.path}"`);
  }
  if (spec.default && parent?.defaultChild && parent.defaultChild !== existing)
    throw refuse(`"${parent.defaultChild.path}" is the default already`);
}

export function addCommand(root: Command, spec: CommandSpec): Command {
  const words = commandPath(spec.name).split(" ");
  let parent = root;
  let command = root;
  for (const [depth, word] of words.entries()) {
    parent = command;
    command = parent.byWord.get(word) ?? newCommand(words.slice(0, depth + 1).join(" "), parent);
    if (!parent.byWord.has(word)) parent.children.push(command);
    parent.byWord.set(word, command);
  }
  for (const alias of command.spec?.aliases ?? []) if (alias !== words.at(-1)) parent.byWord.delete(alias);
  if (parent.defaultChild === command) parent.defaultChild = undefined;
  command.spec = spec;
  command.handler = spec.run;
  for (const alias of spec.aliases ?? []) parent.byWord.set(alias, command);
  if (spec.default) parent.defaultChild = command;
  return command;
}
