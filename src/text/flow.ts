// Fits an author's text to a width. Its line breaks, indentation and inner spaces stay.

import { plainText, styledText, withoutStyles } from "./styles.js";
import { type Piece, widthOf, wrap } from "./wrap.js";

const TAB = 8;

export interface Flow {
  readonly width: number;
  readonly color: boolean;
  /** Pieces to put before and after the text. */
  readonly first?: readonly Piece[];
  readonly last?: readonly Piece[];
}

/** The lines of the text, without the blank ones at either end. */
export function linesOf(text: string): string[] {
  return text
    .trimEnd()
    .replace(/^\s*\n/, "")
    .split(/\r?\n/)
    .map(expandTabs);
}

function expandTabs(line: string): string {
  return line.split("\t").reduce((done, part) => `${done}${" ".repeat(TAB - (widthOf(done) % TAB))}${part}`);
}

/** Makes the lines safe to print. A colour that they leave on is turned off at their end. */
export function printable(lines: readonly string[], color: boolean): string[] {
  const styled = color && lines.some((line) => line !== withoutStyles(line));
  return lines.map((line, i) =>
    styled ? styledText(line) + (i === lines.length - 1 ? "\x1b[0m" : "") : plainText(line),
  );
}

export function flow(text: string, { width, color, first = [], last = [] }: Flow): string[] {
  const lines = printable(linesOf(text), color);
  return lines.flatMap((line, i) => {
    const before = i === 0 ? first : [];
    const spaces = before.length ? 0 : withoutStyles(line).search(/[^ ]|$/);
    const indent = " ".repeat(Math.min(spaces, Math.floor(width / 2)));
    const words = [...line.matchAll(/( *)([^ ]+)/g)].map(([, gap, word = ""], at) => ({
      text: word,
      gap: at ? gap : " ",
    }));
    const pieces = [...before, ...words, ...(i === lines.length - 1 ? last : [])];
    return wrap(pieces, width - indent.length).map((each) => each && indent + each);
  });
}
