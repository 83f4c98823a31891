// Writes a value in a `.env` file so that it reads back the same. Each function gives `undefined` if nothing would.

import type { FlagDescription, Json, TypeDescription } from "../../api/description.js";
import { escapeControls } from "../../text/echo.js";
import { readBoolean, readDate, readNumber } from "../../values/scalars.js";

/** What goes after the `=`. */
export function assignedText(value: Json, { type, separator, path }: FlagDescription): string | undefined {
  // In a path from a variable, `~` is expanded and a control character is refused.
  const isChangedAsPath = (item: Json): boolean => typeof item === "string" && /^~([\\/]|$)|\p{Cc}/u.test(item);
  if (value === null || (path && [value].flat().some(isChangedAsPath))) return undefined;
  const text = variableText(value, type, separator);
  // An empty variable counts as unset.
  return text ? quoted(text) : undefined;
}

function variableText(value: Json, type: TypeDescription, separator: string | false): string | undefined {
  if (type.kind === "json" || type.kind === "record") return JSON.stringify(value);
  if (type.kind !== "list" && type.kind !== "tuple") return scalarText(value, type);
  if (!Array.isArray(value)) return undefined;
  const texts = value.map((item, at) =>
    scalarText(item, ("item" in type ? type.item : (type.items[at] ?? type.rest)) ?? type),
  );
  if (!separator) return texts.length === 1 ? texts[0] : undefined;
  const isPlain = (text: string | undefined): boolean =>
    !!text && text === text.trim() && !text.includes(separator) && !/[([{]/.test(text);
  if (texts.length && texts.every(isPlain)) return texts.join(separator);
  const isKnownToFit = type.kind === "list" && (type.item.kind !== "union" || !texts.includes(undefined));
  return isKnownToFit ? JSON.stringify(value) : undefined;
}

function scalarText(value: Json, type: TypeDescription): string | undefined {
  if (typeof value === "object") return undefined;
  const text = String(value);
  if (type.kind !== "union") return takes(type, text) ? text : undefined;
  // The first member that takes the text must also make this value of it.
  const kind = type.members.find((member) => takes(member, text))?.kind;
  return kind === typeof value || kind === "enum" ? text : undefined;
}

function takes(type: TypeDescription, text: string): boolean {
  if (type.kind === "boolean") return readBoolean(text) !== undefined;
  if (type.kind === "date") return readDate(text) !== undefined;
  if (type.kind === "enum") return type.choices.includes(text);
  if (type.kind !== "number" && type.kind !== "bigint" && type.kind !== "count") return true;
  const number = type.kind === "bigint" ? Number(text) : (readNumber(text, type.integer) ?? Number.NaN);
  const [least, most] = [Number(type.min ?? -Infinity), Number(type.max ?? Infinity)];
  return (type.exclusiveMin ? number > least : number >= least) && (type.exclusiveMax ? number < most : number <= most);
}

/** On one line, since the line is commented out. */
function quoted(text: string): string | undefined {
  if (/^[\w./:,@+=-]+$/.test(text)) return text;
  const escaped = text.replaceAll("\n", "\\n").replaceAll("\r", "\\r");
  if (escapeControls(escaped.replaceAll("\t", "")) !== escaped.replaceAll("\t", "")) return undefined;
  // A backslash before the closing quote would let the value run on into later lines.
  if (text.endsWith("\\")) return /^['"`\s]|[#\n\r]|\$\{/.test(text) ? undefined : text;
  if (escaped === text && !text.includes("'")) return `'${text}'`;
  if (text.includes("${")) return undefined;
  if (!/"|\\[nr]/.test(text)) return `"${escaped}"`;
  return escaped === text && !text.includes("`") ? `\`${text}\`` : undefined;
}
