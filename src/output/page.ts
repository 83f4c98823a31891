// What the help of one command says, apart from how it is laid out. The terminal, Markdown and man all use it.
import type { CommandDescription, Description, FlagDescription, Json, TypeDescription } from "../api/description.js";
import { lastWord } from "../model/command.js";
import { isMany } from "../model/field.js";
import { parentPath, within } from "../model/scope.js";
import { escapeControls } from "../text/echo.js";
import { rangeOf } from "../values/expected.js";

export interface Row {
  /** `-r, --resolution <text>` */
  readonly term: string;
  readonly help: string;
  /** `[default: 80]` and the like. */
  readonly notes: readonly string[];
  readonly flag?: FlagDescription;
}

export interface Section {
  readonly title: string;
  readonly description?: string;
  readonly rows: readonly Row[];
}

export interface Page {
  readonly usage: string;
  readonly description?: string;
  readonly sections: readonly Section[];
  readonly hasCommands: boolean;
}

function childrenOf(all: Description, command: string): CommandDescription[] {
  return all.commands.filter(({ name }) => parentPath(name) === command);
}

export function pageOf(all: Description, command: string): Page {
  const self = all.commands.find(({ name }) => name === command);
  const children = childrenOf(all, command).filter((child) => !child.hidden);
  // A default command's flags work without its name, so they are shown here too.
  const running = (name: string): string => {
    const child = childrenOf(all, name).find((each) => each.default);
    return child ? running(child.name) : name;
  };
  const scope = running(command);
  const flags = flagsIn(all, scope);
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

  add("Commands", children.map(commandRow));
  add("Arguments", positionals.map(flagRow));
  for (const config of all.configs) {
    if (config.commands.length && !config.commands.some((each) => within(scope, each))) continue;
    const own = config.flags
      .flatMap((name) => flags.get(name) ?? [])
      .filter((flag) => flag.configs.length && !flag.positional);
    for (const flag of own) flags.delete(flag.name);
    add(config.name ?? "Options", own.map(flagRow), config.description);
  }
  add("General", [...flags.values()].filter((flag) => !flag.configs.length).map(flagRow));

  const mayStop = scope !== command || self?.runnable;
  const words = [
    all.name,
    command,
    "[options]",
    children.length ? (mayStop ? "[command]" : "<command>") : "",
    ...positionals.map(positionalTerm),
  ];
  return {
    usage: words.filter(Boolean).join(" "),
    description: self ? self.description : all.description,
    sections: [...sections.values()].filter((section) => section.rows.length),
    hasCommands: children.length > 0,
  };
}

/** The flags to show for a command, by name. */
function flagsIn(all: Description, command: string): Map<string, FlagDescription> {
  const flags = new Map<string, FlagDescription>();
  const active = all.flags.filter((flag) => within(command, flag.command));
  const taken = new Set(active.flatMap((flag) => (flag.configs.length ? flag.shorts : [])));
  for (const flag of active) {
    const other = flags.get(flag.name);
    // The deepest one has all that those above it have. A built-in flag yields its name and its letter.
    if (other && other.command.length >= flag.command.length) continue;
    flags.set(
      flag.name,
      flag.configs.length ? flag : { ...flag, shorts: flag.shorts.filter((short) => !taken.has(short)) },
    );
  }
  for (const flag of flags.values()) if (flag.hidden) flags.delete(flag.name);
  return flags;
}

function commandRow({ name, aliases, description = "", default: isDefault }: CommandDescription): Row {
  return {
    term: [lastWord(name), ...aliases].join(", "),
    help: description.trim().split(/\n\s*\n/, 1)[0] as string,
    notes: isDefault ? ["(default)"] : [],
  };
}

function flagRow(flag: FlagDescription): Row {
  return {
    term: flag.positional ? positionalTerm(flag) : flagTerm(flag),
    help: flag.help ?? "",
    notes: notesOf(flag),
    flag,
  };
}

function positionalTerm({ name, placeholder = name, type, required, positional }: FlagDescription): string {
  const word = `${placeholder}${isMany(type) ? "..." : ""}`;
  if (positional === "trailing") return required ? `-- <${word}>` : `[-- ${word}]`;
  return required ? `<${word}>` : `[${word}]`;
}

function flagTerm(flag: FlagDescription): string {
  const { name, type, negatable, defaults, placeholder = valueName(type, flag), bare } = flag;
  const undoable = negatable && defaults.some(({ value }) => value === true);
  const long = undoable && !flag.shorts.length ? `--[no-]${name}` : `--${name}`;
  const names = [...flag.shorts.map((short) => `-${short}`), long, ...flag.aliases.map((alias) => `--${alias}`)].join(
    ", ",
  );
  // Beside `--[no-]x`, a letter would seem to mean either.
  if (undoable && flag.shorts.length) return `${names} / --no-${name}`;
  if (type.kind === "boolean" || type.kind === "count") return names;
  return bare === undefined ? `${names} <${placeholder}>` : `${names}[=<${placeholder}>]`;
}

function valueName(type: TypeDescription, flag: FlagDescription): string {
  const inner = (each: TypeDescription): string => valueName(each, flag);
  switch (type.kind) {
    case "string":
      return flag.path ? "path" : "text";
    case "number":
    case "bigint":
      return type.integer ? "int" : "number";
    case "enum":
      return "choice";
    case "union":
      return [
        ...new Set(type.members.flatMap((member) => (member.kind === "enum" ? member.choices : inner(member)))),
      ].join("|");
    case "list":
      return flag.separator && type.item.kind !== "tuple"
        ? `${inner(type.item)}${flag.separator}...`
        : inner(type.item);
    case "record":
      return `key=${inner(type.item)}`;
    case "tuple":
      return [...type.items.map(inner), ...(type.rest ? ["..."] : [])].join(flag.separator || ",");
    default:
      return type.kind;
  }
}

/** A value as one would type it. `show` is applied to each piece of text in it. */
export function valueText(value: Json, separator: string | false, show = (text: string): string => text): string {
  const inner = (item: Json): string => valueText(item, separator, show);
  if (Array.isArray(value)) return value.map(inner).join(Array.isArray(value[0]) ? " " : separator || " ");
  if (typeof value !== "object" || value === null) return show(String(value));
  return Object.entries(value)
    .map(([key, item]) => `${show(key)}=${inner(item)}`)
    .join(" ");
}

/** In quotes if it would be lost among the note's own punctuation. */
function visible(text: string): string {
  const blends = /^[\s,;]|[\s,;:]$/.test(text) || !/^[./~]*$|[\p{L}\p{N}]/u.test(text);
  return escapeControls(blends ? `"${text.replaceAll('"', '\\"')}"` : text);
}

function notesOf(flag: FlagDescription): string[] {
  const { type, env, deprecated } = flag;
  const item = "item" in type ? type.item : type;
  const range = "integer" in item ? rangeOf(item).replace("from ", "") : "";
  const repeats =
    type.kind === "count" ||
    type.kind === "record" ||
    (type.kind === "list" && (!flag.separator || item.kind === "tuple"));
  const names = (list: readonly string[]): string => list.map((name) => `--${name}`).join(", ");
  const note = (label: string, text: string | false | undefined): string[] => (text ? [`[${label}: ${text}]`] : []);
  return [
    ...(flag.required ? ["(required)"] : []),
    ...(repeats && !flag.positional ? ["(repeatable)"] : []),
    ...(deprecated === undefined ? [] : [`(deprecated${deprecated && `: ${deprecated}`})`]),
    ...note("choices", item.kind === "enum" && item.choices.map(visible).join(", ")),
    ...note("range", range),
    ...note("alone", flag.configs.length > 0 && visible(flag.bare ?? "")),
    ...note("default", !flag.required && defaultText(flag)),
    ...note("env", env.join(", ")),
    ...note("needs", names(flag.requires)),
    ...note("not with", names(flag.conflicts)),
  ];
}

function defaultText({ defaults, type, separator }: FlagDescription): string {
  const texts = defaults.map(({ value }) => (value === null ? "" : valueText(value, separator, visible)));
  if (new Set(texts).size > 1)
    return [...new Set(defaults.map(({ config }, i) => `${texts[i] || "none"}${config ? ` (${config})` : ""}`))].join(
      ", ",
    );
  const [text = ""] = texts;
  return (type.kind === "boolean" && text === "false") || (type.kind === "count" && text === "0") ? "" : text;
}
