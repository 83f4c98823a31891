// One flag, argument or command as a row of help.

import type { CommandDescription, FlagDescription, Json, TypeDescription } from "../api/description.js";
import { lastWord } from "../model/command.js";
import { isRepeatable } from "../model/field.js";
import { escapeControls } from "../text/echo.js";
import { unicodePattern } from "../text/unicode.js";
import { rangeOf } from "../values/expected.js";

export interface Row {
  /** `-r, --resolution <text>` */
  readonly term: string;
  readonly help: string;
  /** `[default: 80]` and the like. */
  readonly notes: readonly string[];
  readonly flag?: FlagDescription;
}

export function commandRow({
  name,
  aliases,
  description = "",
  default: isDefault,
  deprecated,
}: CommandDescription): Row {
  return {
    term: [lastWord(name), ...aliases].join(", "),
    help: description.trim().split(/\n\s*\n/, 1)[0] as string,
    notes: [...(isDefault ? ["(default)"] : []), ...deprecationNote(deprecated)],
  };
}

function deprecationNote(advice: string | undefined): string[] {
  return advice === undefined ? [] : [`(deprecated${advice && `: ${advice}`})`];
}

export function flagRow(flag: FlagDescription): Row {
  return {
    term: flag.positional ? positionalTerm(flag) : flagTerm(flag),
    help: flag.help ?? "",
    notes: notesOf(flag),
    flag,
  };
}

export function positionalTerm({ name, placeholder = name, type, required, positional }: FlagDescription): string {
  const word = `${placeholder}${isRepeatable(type) ? "..." : ""}`;
  if (positional === "trailing") return required ? `-- <${word}>` : `[-- ${word}]`;
  return required ? `<${word}>` : `[${word}]`;
}

function flagTerm(flag: FlagDescription): string {
  const { name, shorts, aliases, negatable, negated, negatedShorts = [], defaults } = flag;
  const spell = (letters: readonly string[], longs: readonly string[]): string =>
    [...letters.map((letter) => `-${letter}`), ...longs.map((long) => `--${long}`)].join(", ");
  const showsOff =
    negatable && (negated !== undefined || negatedShorts.length > 0 || defaults.some(({ value }) => value === true));
  // Beside `--[no-]x`, a letter or a value would seem to go with both.
  if (showsOff && !shorts.length && !negatedShorts.length && !valueTerm(flag))
    return spell([], [`[no-]${name}`, ...aliases]);
  return `${spell(shorts, [name, ...aliases])}${valueTerm(flag)}${showsOff ? ` / ${spell(negatedShorts, [`no-${name}`])}` : ""}`;
}

function valueTerm(flag: FlagDescription): string {
  const { type, placeholder = valueName(type, flag), bare, greedy } = flag;
  if (type.kind === "boolean" || type.kind === "count") return greedy ? " [true|false]" : "";
  const value = `<${placeholder}${greedy && isRepeatable(type) && !placeholder.endsWith("...") ? "..." : ""}>`;
  if (bare === undefined) return ` ${value}`;
  return greedy ? ` [${value}]` : `[=${value}]`;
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

const standsOut = unicodePattern("^[./~]*$|[\\p{L}\\p{N}]");

/** In quotes if it would be lost among the note's own punctuation. */
function visible(text: string): string {
  const blends = /^[\s,;]|[\s,;:]$/.test(text) || !standsOut().test(text);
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
    ...note("required with", membersText(flag, true)),
    ...note("with", membersText(flag, false)),
    ...(repeats && !flag.positional && !flag.greedy ? ["(repeatable)"] : []),
    ...(flag.argvOnly && !flag.positional ? ["(command line only)"] : []),
    ...(flag.allowDash ? ["(may start with a dash)"] : []),
    ...deprecationNote(deprecated),
    ...note("choices", item.kind === "enum" && item.choices.map(visible).join(", ")),
    ...note("range", range),
    ...note("alone", flag.configs.length > 0 && visible(flag.bare ?? "")),
    ...note(`--no-${flag.name}`, flag.configs.length > 0 && visible(flag.negated ?? "")),
    ...note("default", !flag.required && (flag.defaultText ?? defaultsText(flag))),
    ...note("env", env.join(", ")),
    ...note("needs", names(flag.requires)),
    ...note("not with", names(flag.conflicts)),
  ];
}

/** `--kind pg or mysql`, for the members of a union in which the flag is required, or is not. */
function membersText({ members = [] }: FlagDescription, required: boolean): string {
  const texts = [...new Set(members.filter((each) => each.required === required).map(({ when }) => when))];
  const label = `${texts[0]?.split(" ", 1)[0]} `;
  return escapeControls(
    texts.map((text, at) => (at && text.startsWith(label) ? text.slice(label.length) : text)).join(" or "),
  );
}

function defaultsText({ defaults, type, separator, members = [] }: FlagDescription): string {
  const texts = defaults.map(({ value }) => {
    if (value === null) return "";
    return type.kind === "json" ? escapeControls(JSON.stringify(value)) : valueText(value, separator, visible);
  });
  if (new Set(texts).size > 1 || defaults.length < members.length) {
    const owners = defaults.map((each) => each.members?.map(escapeControls).join(", ") ?? each.config);
    return [...new Set(owners.map((owner, i) => `${texts[i] || "none"}${owner ? ` (${owner})` : ""}`))].join(", ");
  }
  const [text = ""] = texts;
  return (type.kind === "boolean" && text === "false") || (type.kind === "count" && text === "0") ? "" : text;
}
