// Measures and wraps text by the columns that it takes on a terminal.

import { eastAsianWidth } from "get-east-asian-width";
import { splitStyles, withoutStyles } from "./styles.js";
import { unicodePattern } from "./unicode.js";

const invisible = unicodePattern("^[\\p{Default_Ignorable_Code_Point}\\p{Mark}]+$");
const emoji = unicodePattern("\\p{Emoji_Presentation}|\\p{Emoji}\\ufe0f");
let segmenter: Intl.Segmenter | undefined;

function isAscii(text: string): boolean {
  return /^[ -~]*$/.test(text);
}

/** Node's segmenter copies its whole input for each segment, so a long text goes in piece by piece. */
function* graphemes(text: string): Generator<string> {
  segmenter ??= new Intl.Segmenter();
  let held = "";
  for (let at = 0; at < text.length; at += 256) {
    const found = Array.from(segmenter.segment(held + text.slice(at, at + 256)), ({ segment }) => segment);
    // The last two may be parts of one that goes on in the next piece.
    held = at + 256 < text.length ? found.splice(-2).join("") : "";
    yield* found;
  }
}

/** Text in wide characters has no spaces, and may break anywhere. Any other word, such as a URL, must stay whole. */
function partsOfWord(word: string): string[] {
  const parts = splitStyles(word).flatMap((part, i) => (i % 2 ? part : [...graphemes(part)]));
  return parts.some((part) => graphemeWidth(part) > 1) ? parts : [word];
}

function graphemeWidth(grapheme: string): number {
  if (invisible().test(grapheme)) return 0;
  if (emoji().test(grapheme)) return 2;
  return eastAsianWidth(grapheme.codePointAt(0) as number);
}

/** Measuring stops at `most`. */
export function widthOf(text: string, most = Number.POSITIVE_INFINITY): number {
  const plain = withoutStyles(text);
  if (isAscii(plain)) return Math.min(plain.length, most);
  let width = 0;
  for (const grapheme of graphemes(plain)) {
    width += graphemeWidth(grapheme);
    if (width >= most) return most;
  }
  return width;
}

export function pad(text: string, width: number): string {
  return text + " ".repeat(width - widthOf(text, width));
}

export interface Piece {
  readonly text: string;
  /** What stands between it and the piece before, unless the line breaks there. One space unless set. */
  readonly gap?: string;
  readonly paint?: (text: string) => string;
}

/** Joins the pieces into lines. A piece is broken only if no line could hold it: at spaces, or else by `partsOfWord`. */
export function wrap(pieces: readonly Piece[], width: number): string[] {
  const lines: string[] = [];
  let line = "";
  let used = 0;
  function add(text: string, paint: Piece["paint"], gap: string): void {
    const size = widthOf(text);
    const spaced = text.includes(" ");
    const parts = size <= width ? [] : spaced ? text.split(" ") : partsOfWord(text);
    if (parts.length > 1) {
      for (const [i, part] of parts.entries()) add(part, paint, i === 0 ? gap : spaced ? " " : "");
      return;
    }
    if (used && used + gap.length + size > width) {
      lines.push(line);
      line = "";
      used = 0;
    }
    line += (used ? gap : "") + (paint?.(text) ?? text);
    used += (used ? gap.length : 0) + size;
  }
  for (const { text, paint, gap = " " } of pieces) if (text) add(text, paint, gap);
  return [...lines, line];
}
