// Finds a table's header among the titles and comments at its top.
import { findColumns } from "./columns.js";
import { roleOf, usualRoleOf } from "./headings.js";
import { cellsOf, DELIMITERS, hasOpenQuote, isComment, type Line } from "./lines.js";
import { isNumber } from "./numbers.js";

const MOST_TITLE_LINES = 1000;
const LONGEST_HEADER = 10_000;

/** One way to cut a line into headings. */
export interface Reading {
  readonly headings: readonly string[];
  readonly delimiter: string;
}

export interface Header extends Line {
  /** The best first. Which one is meant may show only in the rows. */
  readonly readings: readonly Reading[];
}

export interface Search {
  /** The lines above the rows that name every column. */
  readonly candidates: readonly Header[];
  /** Without any, the line that comes nearest. */
  readonly nearest?: Header;
}

export function findHeaders(lines: Iterable<Line>): Search {
  const candidates: Header[] = [];
  let nearest: Header | undefined;
  let seen = 0;
  for (const line of lines) {
    if (++seen > MOST_TITLE_LINES) break;
    if (!line.text.trim()) continue;
    const text = line.text.slice(0, LONGEST_HEADER);
    const readings = readingsOf(text);
    const whole = wholeAmong(readings);
    if (whole.length) candidates.push({ ...line, readings: whole });
    else if (isComment(text) || !(looksLikeBody(text) || (candidates.length && holdsNumbers(text)))) {
      if (mayBeHeader(readings[0]) && scoreOf(readings[0]) >= scoreOf(nearest?.readings[0]))
        nearest = { ...line, readings };
    } else break;
  }
  return { candidates, nearest };
}

/** Below a header, such a line is a row, even if something is wrong with it. */
function holdsNumbers(text: string): boolean {
  return text.split(/[\s,;|"]+/).filter(isNumber).length >= 2;
}

/** Those that name every column. Where another delimiter does that, the spaces are inside the headings. */
function wholeAmong(readings: readonly Reading[]): Reading[] {
  const whole = readings.filter(({ headings }) => typeof findColumns(headings) !== "string");
  const delimited = whole.filter(({ delimiter }) => delimiter !== " ");
  return delimited.length ? delimited : whole;
}

/** How many columns it names. */
export function scoreOf(reading: Reading | undefined): number {
  return reading?.headings.filter((heading) => roleOf(heading)).length ?? 0;
}

function mayBeHeader(reading: Reading | undefined): boolean {
  return !!reading && reading.headings.filter((heading) => heading && !isNumber(heading)).length >= 3;
}

/** Such a line must not be skipped as a title. */
function looksLikeBody(text: string): boolean {
  const cells = text.split(/[\s,;|"]+/).filter(Boolean);
  const numbers = cells.filter(isNumber).length;
  return numbers >= 5 && numbers >= cells.length - 2;
}

function readingsOf(line: string): Reading[] {
  const text = line.replace(/^\s*(#\s|(#+|%+|\/\/) )\s*/, "");
  const bare = withoutLabel(text);
  const cut = (delimiter: string): (readonly string[])[] => {
    if (delimiter !== " ") return [cellsOf(text, delimiter), cellsOf(bare, delimiter)];
    // Spaces may also be inside a heading: before its unit, or wherever two or more stand between the headings.
    const withUnits = bare.match(/[^\s([]+(\s*(\([^)]*\)|\[[^\]]*\]))?/g) ?? [];
    return [cellsOf(bare, " "), withUnits, bare.trim().split(/\s{2,}/)];
  };
  const readings = DELIMITERS.flatMap((delimiter) => cut(delimiter).map((headings) => ({ headings, delimiter })));
  const ranked = readings.map((reading) => ({
    reading,
    score: scoreOf(reading) || reading.headings.length / LONGEST_HEADER,
  }));
  return ranked.sort((a, b) => b.score - a.score).map(({ reading }) => reading);
}

/** In `order: m x y`, the label is no column. */
function withoutLabel(text: string): string {
  const [whole, label = ""] = /^([^,;\t|:="]*)(?::|=\s)\s*|^#*(?:columns|fields|format)\s+/i.exec(text) ?? [];
  const namesColumns = roleOf(label) || label.split(" ").some((word) => usualRoleOf(word));
  return whole && !namesColumns ? text.slice(whole.length) : text;
}

/** The number of the header's last line. A quoted heading may hold a line break. */
export function endOf(header: Header, following: Iterable<Line>): number {
  if (!hasOpenQuote(header.text) || isComment(header.text) || header.readings[0]?.delimiter === " ")
    return header.number;
  for (const { number, text } of following) {
    if (hasOpenQuote(text)) return number;
    if (looksLikeBody(text.slice(0, LONGEST_HEADER))) break;
  }
  return header.number;
}
