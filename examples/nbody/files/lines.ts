// A table's text as lines, and a line as cells.
import { parse } from "csv-parse/sync";

/** A space stands for any run of white space. */
export const DELIMITERS = [",", ";", "\t", "|", " "];

export interface Line {
  /** Counted from 1. */
  readonly number: number;
  readonly text: string;
}

/** The lines after the first `skip`, one at a time, since a file may have far more than are read. */
export function* linesOf(text: string, skip = 0): Generator<Line> {
  const ends = /\r\n|\r|\n|$/g;
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = (ends.exec(text) as RegExpExecArray).index;
    if (number > skip) yield { number, text: text.slice(start, end) };
    start = ends.lastIndex;
  }
}

export function isComment(text: string): boolean {
  return /^ *(#|%|\/\/)/.test(text);
}

export function hasOpenQuote(text: string): boolean {
  return text.split('"').length % 2 === 0;
}

export const CSV_OPTIONS = { record_delimiter: "\n", trim: true, relax_column_count: true } as const;

/** For a first look at a line, so a quote that is out of place is no error. */
export function cellsOf(text: string, delimiter: string): string[] {
  if (delimiter === " ") return Array.from(text.matchAll(/"([^"]*)"(?!\S)|\S+/g), ([word, quoted]) => quoted ?? word);
  try {
    if (text.includes('"')) return parse(text, { ...CSV_OPTIONS, delimiter })[0] ?? [];
  } catch {
    // The reading of the rows names the place.
  }
  return text.split(delimiter).map((cell) => cell.trim());
}
