// Picks out the lines of a table that are rows, and cuts them into cells.
import { CsvError, parse } from "csv-parse/sync";
import { COLUMNS, MOST_BODIES } from "../kernel/system.js";
import { Failure, note } from "../messages.js";
import { checkCount } from "./checks.js";
import { isBody, type Layout } from "./layout.js";
import { CSV_OPTIONS, cellsOf, hasOpenQuote, isComment, type Line, linesOf } from "./lines.js";

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export function rowsOf(text: string, layout: Layout, name: string): Row[] {
  // A state that nbody-cli wrote has no comments, and may have an id such as `#1` without quotes.
  const isState = layout.origin === "header" && layout.headings.join() === ["id", ...COLUMNS].join();
  let records = recordsOf(text, layout, name, { commentsMayBeBodies: isState });
  if (!records.length) records = recordsOf(text, layout, name, { commentsMayBeBodies: true });
  const doubtful = records.find((record) => isComment(record.text));
  if (doubtful) {
    const mark = doubtful.text.trim()[0];
    note(
      `${name}:${doubtful.number}: reading this as a body whose first cell starts with ${mark}; if it is a comment, remove the line`,
    );
  }
  if (layout.delimiter === " ") return records.map(({ number, text }) => ({ line: number, cells: cellsOf(text, " ") }));
  return parseRecords(records, layout.delimiter, name);
}

/** The text of each row. This stops at the limit, before any row is cut into cells. */
function recordsOf(text: string, layout: Layout, name: string, options: { commentsMayBeBodies: boolean }): Line[] {
  const { delimiter, origin, skip } = layout;
  const empty = new RegExp(`^[\\s${delimiter}]*$`);
  const records: Line[] = [];
  const lines = linesOf(text, skip);
  for (const line of lines) {
    if (empty.test(line.text.replaceAll('""', ""))) {
      if (origin === "nbabel") checkNbabelEnd(line, lines, name);
      continue;
    }
    if (isComment(line.text) && !(options.commentsMayBeBodies && isBody(line.text, layout))) continue;
    records.push(delimiter !== " " && hasOpenQuote(line.text) ? upToClosingQuote(line, lines) : line);
    // One of them may be a line of units.
    if (records.length > MOST_BODIES + 1) checkCount(records.length, name);
  }
  return records;
}

/** Takes lines from `rest`. A `for` loop would close it. */
function upToClosingQuote(first: Line, rest: Iterator<Line>): Line {
  const texts = [first.text];
  for (let next = rest.next(); !next.done && texts.length < MOST_BODIES; next = rest.next()) {
    texts.push(next.value.text);
    if (hasOpenQuote(next.value.text)) break;
  }
  return { ...first, text: texts.join("\n") };
}

/** A blank line ends an NBabel file, so this takes all of `rest`. */
function checkNbabelEnd(blank: Line, rest: Iterable<Line>, name: string): void {
  for (const { number, text } of rest) {
    if (!text.trim()) continue;
    if (/^\s*-1\s/.test(text)) {
      const problem = `more bodies follow the blank line ${blank.number}, which ends an NBabel file; remove it or them`;
      throw new Failure(`${name}:${number}: ${problem}`);
    }
    note(`${name}:${number}: ignoring what follows the blank line, which ends an NBabel file`);
    break;
  }
}

function parseRecords(records: readonly Line[], delimiter: string, name: string): Row[] {
  try {
    const parsed = parse(records.map(({ text }) => text).join("\n"), { ...CSV_OPTIONS, delimiter });
    const rows = parsed.map((cells, i) => ({ line: records[i]?.number ?? 0, cells }));
    return rows.filter(({ cells }) => cells.some((cell) => cell.trim()));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const problem = error.code === "CSV_QUOTE_NOT_CLOSED" ? "a quote is never closed" : 'a quote (") is out of place';
    throw new Failure(
      `${name}:${records[Number(error.records)]?.number}, column ${Number(error.column) + 1}: ${problem}`,
    );
  }
}
