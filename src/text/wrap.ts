// Measures and wraps text by the columns that it takes on a terminal.
import { eastAsianWidth } from "get-east-asian-width";

let segmenter: Intl.Segmenter | undefined;

function isAscii(text: string): boolean {
  return /^[ -~]*$/.test(text);
}

function graphemes(text: string): string[] {
  if (isAscii(text)) return [...text];
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function graphemeWidth(grapheme: string): number {
  if (/^[\p{Default_Ignorable_Code_Point}\p{Mark}]+$/u.test(grapheme)) return 0;
  if (/\p{Emoji_Presentation}|\p{Emoji}\ufe0f/u.test(grapheme)) return 2;
  return eastAsianWidth(grapheme.codePointAt(0) as number);
}

export function widthOf(text: string): number {
  return isAscii(text) ? text.length : graphemes(text).reduce((sum, grapheme) => sum + graphemeWidth(grapheme), 0);
}

export function pad(text: string, width: number): string {
  return text + " ".repeat(Math.max(0, width - widthOf(text)));
}

export interface Piece {
  readonly text: string;
  readonly paint?: (text: string) => string;
}

/** Joins the pieces with spaces. A piece is broken only if no line could hold it: at spaces, or else anywhere. */
export function wrap(pieces: readonly Piece[], width: number): string[] {
  const lines: string[] = [];
  let line = "";
  let used = 0;
  function add(text: string, paint: Piece["paint"], gap: string): void {
    const size = widthOf(text);
    const parts = size <= width ? [] : text.includes(" ") ? text.split(" ") : graphemes(text);
    if (parts.length > 1) {
      for (const [i, part] of parts.entries()) add(part, paint, i === 0 ? gap : text.includes(" ") ? " " : "");
      return;
    }
    if (used && used + gap.length + size > width) {
      lines.push(line);
      [line, used] = ["", 0];
    }
    line += (used ? gap : "") + (paint?.(text) ?? text);
    used += (used ? gap.length : 0) + size;
  }
  for (const { text, paint } of pieces) if (text) add(text, paint, " ");
  return [...lines, line];
}
