// An author's text may hold colour codes. They are the only control sequences that pass.
import { escapeControls } from "./echo.js";

/** The text and the colour codes in turn, starting with text. */
export function splitStyles(text: string): string[] {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with one
  return text.split(/(\x1b\[[\d;:]*m)/);
}

export function withoutStyles(text: string): string {
  return text.includes("\x1b")
    ? splitStyles(text)
        .filter((_, i) => i % 2 === 0)
        .join("")
    : text;
}

/** For a pipe or a file. */
export function plainText(text: string): string {
  return escapeControls(withoutStyles(text));
}

/** For a colour terminal. */
export function styledText(text: string): string {
  return splitStyles(text)
    .map((part, i) => (i % 2 ? part : escapeControls(part)))
    .join("");
}

/** The words of an author's error, with their line breaks, tabs and colours. A colour that they leave on is turned off. */
export function authorsText(text: string): string {
  const safe = text.replaceAll("\r\n", "\n").replace(/[^\n\t]+/g, styledText);
  return safe.includes("\x1b") ? `${safe}\x1b[0m` : safe;
}
