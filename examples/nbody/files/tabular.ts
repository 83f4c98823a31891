// Reads bodies from rows and columns: CSV as spreadsheets save it, and NBabel's layout.
import { CsvError, parse } from "csv-parse/sync";
import { COLUMNS, MOST_BODIES, type System, systemOf } from "../kernel/system.js";
import { clip, Failure, note } from "../messages.js";
import { checkCount, checkId, findColumns, noteUnused, roleOf } from "./columns.js";
import { unguard } from "./csv.js";
import { mayBeGrouped, provenMark, readNumber } from "./numbers.js";

/** A space stands for any run of white space. */
const DELIMITERS = [",", ";", "\t", "|", " "];
const MOST_TITLE_LINES = 100;
const NBABEL = ["id", "mass", "x", "y", "z", "vx", "vy", "vz"];

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

interface Table {
  readonly header: Row;
  readonly rows: readonly Row[];
  readonly delimiter: string;
}

export function fromTable(text: string, name: string): System {
  const lines = text.split(/\r\n|\r|\n/);
  const table = findTable(lines, name);
  if (table) return toSystem(table, name);
  const system = toSystem(nbabelTable(lines, name), name);
  return { ...system, ids: system.ids.map((_, i) => String(i)) };
}

function split(line: string, delimiter: string): string[] {
  return delimiter === " " ? line.trim().split(/\s+/) : line.split(delimiter);
}

/** Such a line must not be skipped as a title. */
function looksLikeBody(line: string): boolean {
  const cells = line.split(/[\s,;|"]+/).filter(Boolean);
  const numbers = cells.filter((cell) => !Number.isNaN(readNumber(cell, "."))).length;
  return numbers >= 5 && numbers >= cells.length - 2 && cells[0] !== "#";
}

/** The header is the first line that names three columns. Its delimiter is the one that makes it name the most. */
function findTable(lines: readonly string[], name: string): Table | undefined {
  let fault: unknown;
  for (const [index, line] of lines.slice(0, MOST_TITLE_LINES).entries()) {
    const bare = line.replace(/^\s*#\s+/, "");
    const start = bare.slice(0, 10_000);
    const scores = DELIMITERS.map((delimiter) => split(start, delimiter).filter(roleOf).length);
    const delimiter = DELIMITERS[scores.indexOf(Math.max(...scores))] as string;
    if (Math.max(...scores) < 3) {
      if (looksLikeBody(line.slice(0, 10_000))) break;
      continue;
    }
    try {
      findColumns(split(start, delimiter), `${name}:${index + 1}`);
    } catch (error) {
      // A title may mention x, y and z. If no header follows, this was it.
      fault = error;
      continue;
    }
    const [header, ...rows] = rowsOf([bare, ...lines.slice(index + 1)], index, delimiter, name);
    return header && { header, rows, delimiter };
  }
  if (fault) throw fault;
  return undefined;
}

/** The rows that are not empty. `skipped` lines came before these. */
function rowsOf(lines: readonly string[], skipped: number, delimiter: string, name: string): Row[] {
  if (delimiter === " ")
    return lines.flatMap((line, i) => (line.trim() ? [{ line: skipped + i + 1, cells: split(line, " ") }] : []));
  const rows: Row[] = [];
  let line = skipped;
  try {
    parse(lines.join("\n"), {
      delimiter,
      record_delimiter: "\n",
      trim: true,
      relax_column_count: true,
      skip_empty_lines: true,
      on_record(cells: string[], { lines: read }) {
        line = skipped + read;
        if (cells.some((cell) => cell.trim())) rows.push({ line, cells });
        if (rows.length > MOST_BODIES + 1) checkCount(rows.length, name);
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const unclosed = error.code === "CSV_QUOTE_NOT_CLOSED";
    const at = unclosed
      ? skipped + 1 + lines.findIndex((text, i) => i >= line - skipped && text.trim())
      : skipped + Number(error.lines);
    throw new Failure(
      `${name}:${at}, column ${Number(error.column) + 1}: ${unclosed ? "a quote is never closed" : 'a quote (") is out of place'}`,
    );
  }
  return rows;
}

function nbabelTable(lines: readonly string[], name: string): Table {
  const first = lines.findIndex((line) => line.trim());
  if (first < 0) checkCount(0, name);
  const blank = lines.findIndex((line, i) => i > first && !line.trim());
  const rows = rowsOf(lines.slice(first, blank < 0 ? undefined : blank), first, " ", name);
  // Without a header, only the ids of -1 say that the mass comes second and not last.
  const odd = rows.find(({ cells }) => readNumber(cells[0] ?? "", ".") !== -1);
  if (odd === rows[0])
    throw new Failure(`${name}:${first + 1}: expected a header such as id,${COLUMNS.join(",")}, or NBabel's layout`);
  if (odd)
    throw new Failure(
      `${name}:${odd.line}, column 1 (id): expected -1 as in every NBabel row, got "${clip(odd.cells[0] ?? "")}"`,
    );
  const more = blank < 0 ? -1 : lines.findIndex((line, i) => i > blank && line.trim());
  if (more >= 0 && /^\s*-1\s/.test(lines[more] ?? "")) {
    throw new Failure(
      `${name}:${more + 1}: more bodies follow the blank line ${blank + 1}, which ends an NBabel file; remove it or them`,
    );
  }
  if (more >= 0) note(`${name}:${more + 1}: ignoring what follows the blank line, which ends an NBabel file`);
  return { header: { line: first + 1, cells: NBABEL }, rows, delimiter: " " };
}

function toSystem({ header, rows, delimiter }: Table, name: string): System {
  const columns = findColumns(header.cells, `${name}:${header.line}`);
  checkCount(rows.length, name);
  const place = ({ line }: Row, index: number): string => {
    const heading = header.cells[index];
    return `${name}:${line}, column ${index + 1}${heading ? ` (${clip(heading)})` : ""}`;
  };
  const numeric = COLUMNS.flatMap((column) => columns.get(column) ?? []);
  const proven = provenMark(rows.flatMap(({ cells }) => numeric.map((index) => cells[index] ?? "")));
  // Those who write semicolons do so because their decimal mark is the comma.
  const mark = proven ?? (delimiter === ";" ? "," : ".");

  function number(row: Row, index: number, isMass: boolean): number {
    const text = row.cells[index] ?? "";
    const value = readNumber(text, mark);
    if (Number.isNaN(value)) throw new Failure(`${place(row, index)}: ${whyNoNumber(text, mark)}`);
    if (isMass && value < 0)
      throw new Failure(`${place(row, index)}: expected a mass of 0 or more, got "${clip(text)}"`);
    return value;
  }

  const width = header.cells.findLastIndex((cell) => cell.trim()) + 1;
  const values = rows.map((row) => {
    // A cell too many or too few shifts the others, so that each would be read as its neighbour.
    const extra = row.cells.findIndex((cell, index) => index >= width && cell.trim());
    if (extra >= 0 || row.cells.length < width) {
      throw new Failure(
        `${place(row, extra >= 0 ? extra : row.cells.length)}: expected ${width} cells, got ${row.cells.length}`,
      );
    }
    return COLUMNS.map((column) => {
      const index = columns.get(column);
      return index === undefined ? 0 : number(row, index, column === "mass");
    });
  });
  const id = columns.get("id");
  const ids =
    id === undefined ? undefined : rows.map((row) => checkId(unguard(row.cells[id] ?? ""), () => place(row, id)));
  const system = systemOf(values, ids);
  if (endsInTotal(system))
    throw new Failure(`${place(rows.at(-1) as Row, id ?? 0)}: this row is a total, not a body; remove it`);
  noteUnused(header.cells, columns, `${name}:${header.line}`);
  return system;
}

function whyNoNumber(text: string, mark: string): string {
  if (mayBeGrouped(text))
    return `"${text}" is ambiguous; write ${text.replace(/[.,]/, "")} or ${text.replace(/[.,]/, mark)}0`;
  const problem = `expected a number, got ${text ? `"${clip(text)}"` : "nothing"}`;
  if (provenMark([text])) return `${problem}; the other numbers have a decimal ${mark === "," ? "comma" : "point"}`;
  if (/^\W?\d{1,3}([.,'\s]\d{3})+([.,]\d+)?$/.test(text)) return `${problem}; leave out the thousands separators`;
  return problem;
}

/** A spreadsheet's sum row would pass for a body as heavy as all the others. */
function endsInTotal({ ids, mass }: System): boolean {
  const others = mass.subarray(0, -1).reduce((sum, each) => sum + each, 0);
  return (
    /^(grand )?(tota|summ|sum\b|somm|gesamt)/i.test(ids.at(-1) ?? "") &&
    Math.abs((mass.at(-1) ?? 0) - others) <= 1e-3 * others
  );
}
