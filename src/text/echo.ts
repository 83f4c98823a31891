// Makes any text safe to show on a terminal.

import { unicodePattern } from "./unicode.js";

const MAX_ECHOED = 60;
const controls = unicodePattern("[\\p{Cc}\\p{Cs}\\u2028-\\u202e\\u2066-\\u2069]", "g");
const plainWord = unicodePattern("^[\\p{L}\\p{N}_@%+=:,./\\u2026-]*$");

/** Spells out control characters, and those that reorder text. */
export function escapeControls(text: string): string {
  return text.replace(controls(), (character) => {
    const named = { "\n": "\\n", "\r": "\\r", "\t": "\\t" }[character];
    return named ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

/** Input as an error may repeat it. */
export function echo(text: string, most = MAX_ECHOED): string {
  return escapeControls(text.length > most ? `${text.slice(0, most).replace(/[\ud800-\udbff]$/, "")}…` : text);
}

export function quote(text: string): string {
  return `"${echo(text)}"`;
}

/** A path keeps its end, which names the file. */
export function echoPath(path: string): string {
  return escapeControls(path.length > 200 ? `…${path.slice(-200)}` : path);
}

/** Text for the user to type, quoted if a shell would split or expand it. */
export function pasteable(text: string): string {
  const shown = echo(text);
  return plainWord().test(shown) ? shown : `'${shown.replaceAll("'", "'\\''")}'`;
}
