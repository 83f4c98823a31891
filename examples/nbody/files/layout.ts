// Decides how a table is laid out: from --columns, from its header, or as NBabel's.
import { COLUMNS } from "../kernel/system.js";
import { Failure } from "../messages.js";
import { checkCount } from "./checks.js";
import { type Columns, findColumns, numericIn } from "./columns.js";
import { endOf, findHeaders, type Header, type Reading, scoreOf } from "./header.js";
import { roleOf } from "./headings.js";
import { cellsOf, DELIMITERS, isComment, type Line, linesOf } from "./lines.js";
import { isNumber } from "./numbers.js";
import { areUnits } from "./units.js";

/** What the user says of a table. */
export interface Hints {
  /** `-` is a column to leave out. */
  readonly columns?: readonly string[];
  readonly skip: number;
}

interface Shape extends Reading {
  readonly columns: Columns;
}

export interface Layout extends Shape {
  readonly origin: "header" | "flag" | "nbabel";
  /** The header's line, or else the last line before the rows. */
  readonly line: number;
  /** How many lines come before the rows. */
  readonly skip: number;
}

const NBABEL = ["id", "mass", "x", "y", "z", "vx", "vy", "vz"];
const CURE = "name the columns with --columns, and pass over leading lines with --skip";

export function findLayout(text: string, name: string, { columns, skip }: Hints): Layout {
  if (columns) {
    const first = firstRow(text, skip);
    const count = (delimiter: string): number => cellsOf(first?.text ?? "", delimiter).length;
    const [delimiter = " "] = DELIMITERS.toSorted((a, b) => count(b) - count(a));
    return { ...fitTo(first, [{ headings: columns, delimiter }]), origin: "flag", line: skip, skip };
  }
  const { candidates, nearest } = findHeaders(linesOf(text, skip));
  if (candidates.length) return headedLayout(text, chooseHeader(candidates, text, name));

  const first = firstRow(text, skip);
  const [reading] = nearest?.readings ?? [];
  // Without a header, only the ids of -1 say that the mass comes second and not last.
  if (first && scoreOf(reading) < 3 && /^\s*[-−]1(\.0*)?([de][+-]?0+)?\s/i.test(first.text)) {
    const shape = { headings: NBABEL, delimiter: " ", columns: columnsOf(NBABEL) };
    return { ...shape, origin: "nbabel", line: skip, skip: first.number - 1 };
  }
  if (!first) checkCount(0, name);
  const row = firstRow(text, nearest?.number ?? skip);
  const isWords = !!nearest && !isComment(nearest.text) && !numbersIn(nearest.text);
  if (nearest && reading && (scoreOf(reading) >= 2 || (isWords && heads(reading, row)))) {
    const advice = mayBeRenamed(reading, row)
      ? `; if they have other names, ${CURE}`
      : "; each body needs a position, a velocity and a mass";
    throw new Failure(`${name}:${nearest.number}: ${findColumns(reading.headings)}${advice}`);
  }
  const expected = `expected a header such as id,${COLUMNS.join(",")}, or NBabel's layout`;
  const advice = hasRowOfNumbers(text, skip) ? CURE : "each body needs a line of its own, with a number in each cell";
  throw new Failure(`${name}:${first?.number}: no header was found; ${expected}; ${advice}`);
}

function numbersIn(text: string): number {
  return Math.max(...DELIMITERS.map((delimiter) => cellsOf(text.slice(0, 10_000), delimiter).filter(isNumber).length));
}

/** Whether a line of words is the row's header, whatever the words are. */
function heads(reading: Reading, row: Line | undefined): boolean {
  const cells = cellsOf(row?.text ?? "", reading.delimiter);
  return mayBeRenamed(reading, row) || (cells.length === reading.headings.length && cells.some(isNumber));
}

/** Whether the row has enough numbers under unknown headings for the columns that are missing. */
function mayBeRenamed({ headings, delimiter }: Reading, row: Line | undefined): boolean {
  const roles = new Set(headings.map(roleOf));
  const isFlat = !roles.has("pos_z") && !roles.has("vel_z");
  const missing = COLUMNS.filter((column) => !roles.has(column) && !(isFlat && column.endsWith("_z")));
  const spare = cellsOf(row?.text ?? "", delimiter).filter((cell, at) => !roleOf(headings[at] ?? "") && isNumber(cell));
  return spare.length >= missing.length;
}

/** Whether `--columns` could make a body of some line near the top. */
function hasRowOfNumbers(text: string, skip: number): boolean {
  for (const line of linesOf(text, skip)) {
    if (numbersIn(line.text) >= 5) return true;
    if (line.number > skip + 1000) break;
  }
  return false;
}

/** A sentence may name every column too. The header is the line that fits the first row. */
function chooseHeader(candidates: readonly Header[], text: string, name: string): Header {
  const last = candidates.at(-1) as Header;
  if (candidates.length === 1) return last;
  const row = firstRow(text, last.number);
  const fitting = candidates.flatMap((header) => {
    const shape = fitTo(row, header.readings);
    return row && isBody(row.text, shape)
      ? { header, order: COLUMNS.map((column) => shape.columns.get(column)).join() }
      : [];
  });
  // Comments above a header often describe its columns in another order.
  const plain = fitting.findLast(({ header }) => !isComment(header.text));
  const rivals = fitting.filter(({ header }) => !isComment(header.text) || header.number > (plain?.header.number ?? 0));
  const chosen = rivals.at(-1);
  const other = rivals.find(({ order }) => order !== chosen?.order);
  if (chosen && other) {
    const [first, second] = [other.header.number, chosen.header.number];
    throw new Failure(
      `${name}: lines ${first} and ${second} could each be the header; remove one, or use --skip ${first} for the second`,
    );
  }
  return (plain ?? chosen)?.header ?? candidates.findLast((header) => !isComment(header.text)) ?? last;
}

function headedLayout(text: string, header: Header): Layout {
  const skip = endOf(header, linesOf(text, header.number));
  const first = firstRow(text, skip);
  // R's write.table quotes its headings, and gives none to the rows' names. In CSV, a cell too many is a mistake.
  const isFromR = header.readings[0]?.delimiter === " " && header.text.startsWith('"') && first?.text.startsWith('"');
  const named = isFromR ? header.readings.map((each) => ({ ...each, headings: ["", ...each.headings] })) : [];
  return { ...fitTo(first, [...header.readings, ...named]), origin: "header", line: header.number, skip };
}

/** The first line that may be a body. */
function firstRow(text: string, skip: number): Line | undefined {
  for (const line of linesOf(text, skip)) {
    const start = line.text.slice(0, 10_000);
    if (/[^\s,;|"]/.test(start) && !isComment(start) && !DELIMITERS.some((each) => areUnits(cellsOf(start, each))))
      return { ...line, text: start };
  }
  return undefined;
}

/** The first reading that makes a body of the row. A header in a comment often has another delimiter than the rows. */
function fitTo(row: Line | undefined, readings: readonly Reading[]): Shape {
  const candidates = readings.flatMap(({ headings, delimiter }) => {
    const columns = columnsOf(headings);
    // Spaces would also cut `1, 2, 3` into numbers, each with a decimal comma.
    const order = [...(delimiter === " " ? [","] : []), delimiter, ...DELIMITERS];
    return order.map((each) => ({ headings, columns, delimiter: each }));
  });
  const [first] = readings as [Reading];
  return candidates.find((each) => row && isBody(row.text, each)) ?? { ...first, columns: columnsOf(first.headings) };
}

export function isBody(text: string, { headings, delimiter, columns }: Shape): boolean {
  const cells = cellsOf(text, delimiter);
  if (cells.length < widthOf(headings) || surplusIn(cells, headings) >= 0) return false;
  return numericIn(columns).every((index) => isNumber(cells[index] ?? ""));
}

export function widthOf(headings: readonly string[]): number {
  return headings.findLastIndex((heading) => heading.trim()) + 1;
}

/** The place of the first value after the last heading, or -1. A comment may stand there. */
export function surplusIn(cells: readonly string[], headings: readonly string[]): number {
  const width = widthOf(headings);
  const index = cells.findIndex((cell, i) => i >= width && cell.trim());
  return isComment(cells[index] ?? "") ? -1 : index;
}

/** For headings that are known to be whole. */
function columnsOf(headings: readonly string[]): Columns {
  return findColumns(headings) as Columns;
}
