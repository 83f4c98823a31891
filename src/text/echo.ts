// Makes any text safe to show on a terminal.

import { plainPunctuation, shellQuoted } from "../platform.js";
import { unicodePattern } from "./unicode.js";

const MAX_ECHOED = 60;
const controls = unicodePattern("[\\p{Cc}\\p{Cs}\\u2028-\\u202e\\u2066-\\u2069]", "g");
const letters = unicodePattern("[\\p{L}\\p{N}\\u2026]", "g");

/** Of one UTF-16 code unit: `\u00e9`. */
export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Spells out control characters, and those that reorder text. */
export function escapeControls(text: string): string {
  return text.replace(controls(), (character) => {
    const named = { "\n": "\\n", "\r": "\\r", "\t": "\\t" }[character];
    return named ?? unicodeEscape(character);
  });
}

export function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

/** Input as an error may repeat it. */
export function echo(text: string, most = MAX_ECHOED): string {
  return escapeControls(shortened(text, most));
}

export function quote(text: string): string {
  return `"${echo(text)}"`;
}

/** A path keeps its end, which names the file. */
export function echoPath(path: string): string {
  return escapeControls(path.length > 200 ? `…${path.slice(-200)}` : path);
}

/** Text for the user to type, quoted if a shell would split or expand it. It is `…` if no quoting would do. */
export function pasteable(text: string): string {
  const shown = echo(text);
  const isPlain = [...shown.replace(letters(), "")].every((mark) => plainPunctuation().includes(mark));
  return isPlain ? shown : (shellQuoted(shown) ?? "…");
}
