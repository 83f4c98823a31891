// The parts that several messages share.

import type { ErrorRecord, MemberFacts, Place } from "../diagnostics/records.js";
import { arityOf, labelOf } from "../model/field.js";
import { choiceText } from "../model/names.js";
import { echo, echoPath, escapeControls } from "../text/echo.js";
import { suggestion } from "../text/suggest.js";
import type { Redacted } from "./redact.js";

/** Marks the input that is wrong, for a colour terminal. */
export function atFault(text: string): string {
  return `\x1b[33m${text}\x1b[39m`;
}

/** Marks what the user should type instead. */
export function toType(text: string): string {
  return `\x1b[32m${text}\x1b[39m`;
}

export function suggestFix(similar: string | undefined): string {
  return suggestion(similar && toType(similar));
}

export function fileLine(path: string, line: number | undefined): string {
  return line === undefined ? echoPath(path) : `${echoPath(path)}:${line}`;
}

/** `-p`, `APP_PORT`, `.env:3: APP_PORT` or `app.json:3: port`. */
export function placeText({ field, source, line, key, spelling }: Place): string {
  if (spelling) return spelling;
  if (!source?.name) return `${labelOf(field)} (not given)`;
  if (key !== undefined) return `${fileLine(source.name, line)}: ${echo(key)}`;
  return source.file ? `${fileLine(source.file, line)}: ${source.name}` : source.name;
}

/** `--port`, or `--port (from APP_PORT)`. */
export function flagWithPlace(place: Place): string {
  return place.source?.kind === "argv" ? placeText(place) : `${labelOf(place.field)} (from ${placeText(place)})`;
}

export function memberText({ discriminator, choices }: Pick<MemberFacts, "discriminator" | "choices">): string {
  return escapeControls(choiceText(labelOf(discriminator), arityOf(discriminator) === "nothing", choices));
}

export function belongsTo(commands: readonly string[] | undefined): string {
  return commands ? ` (it belongs to ${commands.map((command) => `"${command}"`).join(" and ")})` : "";
}

/** The record of this kind, once its secrets are out. */
export type Safe<Kind extends ErrorRecord["kind"]> = Redacted<Extract<ErrorRecord, { kind: Kind }>>;
