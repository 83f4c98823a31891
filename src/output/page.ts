// What the help of one command says, apart from how it is laid out. The terminal, Markdown and man all use it.

import type { CommandDescription, ConfigDescription, Description, FlagDescription } from "../api/description.js";
import { isRepeatable } from "../model/field.js";
import { append } from "../model/objects.js";
import { covers, isWithin, parentPath } from "../model/scope.js";
import { commandRow, flagRow, positionalTerm, type Row } from "./rows.js";
import { variablesNote, withoutDerivedVariable } from "./variables.js";

export interface Section {
  readonly title: string;
  readonly description?: string;
  readonly rows: readonly Row[];
}

export interface Page {
  readonly usage: string;
  readonly description?: string;
  readonly sections: readonly Section[];
  /** Its own. Those of the program may mention a command too. */
  readonly examples: readonly string[];
  readonly footer?: string;
  readonly hasCommands: boolean;
  /** Explains the variables that the rows leave out. */
  readonly variables?: string;
}

function childrenOf(all: Description, command: string): CommandDescription[] {
  return all.commands.filter(({ name }) => parentPath(name) === command);
}

/** The visible subcommands, under their groups' headings. */
export function commandSections(all: Description, command: string): Section[] {
  const groups = new Map<string, Row[]>();
  for (const child of childrenOf(all, command))
    if (!child.hidden) append(groups, child.group || "Commands", commandRow(child));
  return Array.from(groups, ([title, rows]) => ({ title, rows }));
}

/** The commands below `command` that are neither hidden nor inside a hidden one below it. */
export function visibleBelow(all: Description, command: string): string[] {
  const below = all.commands.filter(({ name }) => name !== command && isWithin(name, command));
  const hidden = below.filter((each) => each.hidden);
  return below.map(({ name }) => name).filter((name) => !hidden.some((each) => isWithin(name, each.name)));
}

/** A section for each command below, with its own flags, less those that the page has already. */
export function sectionsBelow(all: Description, command: string, { sections }: Page): Section[] {
  const shown = new Set(
    sections.flatMap(({ rows }) => rows.map(({ flag }) => flag && `${flag.command} --${flag.name}`)),
  );
  const byCommand = new Map<string, Row[]>();
  for (const flag of all.flags)
    if (!flag.hidden && !shown.has(`${flag.command} --${flag.name}`)) append(byCommand, flag.command, flagRow(flag));
  return visibleBelow(all, command).map((name) => ({ title: `Options of ${name}`, rows: byCommand.get(name) ?? [] }));
}

/** With `brief`, the variables that follow from `envPrefix` are explained once instead of in each row. */
export function pageOf(all: Description, command: string, { brief = false } = {}): Page {
  const self = all.commands.find(({ name }) => name === command);
  const children = childrenOf(all, command).filter((child) => !child.hidden);
  // A default command's flags work without its name, so they are shown here too.
  const running = (name: string): string => {
    const child = childrenOf(all, name).find((each) => each.default);
    return child ? running(child.name) : name;
  };
  const scope = running(command);
  const flags = flagsIn(all, scope);
  const prefix = brief ? all.envPrefix : undefined;
  const variables = prefix && variablesNote([...flags.values()], prefix);
  if (prefix) for (const flag of flags.values()) flags.set(flag.name, withoutDerivedVariable(flag, prefix));
  const positionals = [...flags.values()]
    .filter((flag) => flag.positional)
    .sort((a, b) => Number(a.positional !== true) - Number(b.positional !== true));

  const sections = new Map<string, Section>();
  const add = (title: string, rows: Row[], description?: string): void => {
    const section = sections.get(title);
    sections.set(title, {
      title,
      description: section?.description ?? description,
      rows: section?.rows.concat(rows) ?? rows,
    });
  };

  add("Arguments", positionals.map(flagRow));
  for (const { config, owner } of configsIn(all, scope)) {
    const own = config.flags
      .flatMap((name) => flags.get(name) ?? [])
      .filter((flag) => flag.configs.length && !flag.positional);
    for (const flag of own) flags.delete(flag.name);
    const isProgramsText = config.name === null && config.description === all.description;
    add(config.name ?? unnamedTitle(owner, scope), own.map(flagRow), isProgramsText ? undefined : config.description);
  }
  const envFiles = all.envFiles?.length ? `Variables are also read from ${all.envFiles.join(", ")}` : undefined;
  const isListed = ({ configs, name }: FlagDescription): boolean =>
    !configs.length && !(command && (name === "version" || name === "completion"));
  add("General", [...flags.values()].filter(isListed).map(flagRow), envFiles);

  const mayStop = scope !== command || self?.runnable;
  const { usage, examples = [], footer } = self ?? all;
  const { passThrough } = all.commands.find(({ name }) => name === scope) ?? all;
  const words = [
    passThrough === "all" ? "" : "[options]",
    children.length ? (mayStop ? "[command]" : "<command>") : "",
    ...positionals.map(positionalTerm),
    passThrough && (mayStop || !children.length) && !positionals.some(({ type }) => isRepeatable(type))
      ? "[args...]"
      : "",
  ];
  return {
    usage: [all.name, command, ...(usage === undefined ? words : [usage])].filter(Boolean).join(" "),
    examples,
    footer,
    description: self ? self.description : all.description,
    sections: [...commandSections(all, command), ...sections.values()].filter((section) => section.rows.length),
    variables,
    hasCommands: children.length > 0,
  };
}

/** The configs that count in a command, the nearest first, each with the command that it is declared for. */
function configsIn(all: Description, command: string): { config: ConfigDescription; owner: string }[] {
  const found = all.configs.flatMap((config) => {
    const scopes = config.commands.length ? config.commands : [""];
    const owners = scopes.filter((scope) => covers({ scope, alone: config.subcommands === false }, command));
    return owners.map((owner) => ({ config, owner }));
  });
  return found.sort((a, b) => b.owner.length - a.owner.length);
}

function unnamedTitle(owner: string, command: string): string {
  if (owner === command) return "Options";
  return owner ? `Options of ${owner}` : "Global options";
}

/** The flags to show for a command, by name. */
function flagsIn(all: Description, command: string): Map<string, FlagDescription> {
  const flags = new Map<string, FlagDescription>();
  const active = all.flags.filter((flag) =>
    covers({ scope: flag.command, alone: flag.subcommands === false }, command),
  );
  const taken = new Set(
    active.flatMap((flag) => (flag.configs.length ? [...flag.shorts, ...(flag.negatedShorts ?? [])] : [])),
  );
  for (const flag of active) {
    const other = flags.get(flag.name);
    // The deepest one has all that those above it have. A built-in flag yields its name and its letter.
    if (other && other.command.length >= flag.command.length && flag.subcommands !== false) continue;
    flags.set(
      flag.name,
      flag.configs.length ? flag : { ...flag, shorts: flag.shorts.filter((short) => !taken.has(short)) },
    );
  }
  for (const flag of flags.values()) if (flag.hidden) flags.delete(flag.name);
  return flags;
}
