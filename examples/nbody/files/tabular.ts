// Reads bodies from rows and columns.
import { COLUMNS, type System, systemOf } from "../kernel/system.js";
import { clip, Failure, note } from "../messages.js";
import type { Units } from "../presets.js";
import { checkCount, checkId, noteRepeatedIds } from "./checks.js";
import { noteUnused, numericIn } from "./columns.js";
import { unguard } from "./csv.js";
import { roleOf, unitOf } from "./headings.js";
import { findLayout, type Hints, type Layout, surplusIn, widthOf } from "./layout.js";
import { provenMark, readNumber, whyNoNumber } from "./numbers.js";
import { type Row, rowsOf } from "./rows.js";
import { areUnits, readUnits } from "./units.js";

interface Table extends Layout {
  readonly name: string;
  readonly rows: readonly Row[];
}

export function fromTable(text: string, name: string, hints: Hints): { system: System; units?: Units } {
  const layout = findLayout(text, name, hints);
  const rows = rowsOf(text, layout, name);
  const unitRow = rows[0] && areUnits(rows[0].cells) ? rows.shift() : undefined;
  checkCount(rows.length, name);
  const table: Table = { ...layout, name, rows };

  const unnamed = unnamedFirstColumn(table);
  for (const row of rows) checkShape(row, table, unnamed);
  const id = layout.columns.get("id") ?? unnamed;
  const system = systemOf(valuesOf(table), idsOf(table, id));
  if (endsInTotal(system))
    throw new Failure(`${placeOf(rows.at(-1) as Row, id ?? 0, table)}: this row is a total, not a body; remove it`);

  const place = `${name}:${layout.line}`;
  if (layout.origin === "header") noteUnused(layout.headings, layout.columns, place);
  // pandas and R number the rows there, which is nothing to lose.
  if (unnamed !== undefined && unnamed !== id && rows.some(({ cells }) => /\D/.test(cells[unnamed] ?? "")))
    note(`${place}: ignoring column ${unnamed + 1}, which has no heading`);
  const units = readUnits(unitRow ? unitsIn(unitRow, table) : layout.headings.map(unitOf), layout.columns, place);
  noteRepeatedIds(system.ids, name);
  return { system, units: layout.origin === "nbabel" ? { name: "NBabel's units", gravity: 1 } : units };
}

function placeOf({ line }: Row, index: number, { name, headings }: Table): string {
  const heading = headings[index];
  return `${name}:${line}, column ${index + 1}${heading ? ` (${clip(heading)})` : ""}`;
}

/** The first column with values, if it has no heading. It holds the rows' names. */
function unnamedFirstColumn({ headings, rows }: Table): number | undefined {
  const first = headings.findIndex(
    (heading, index) => heading.trim() || rows.some(({ cells }) => cells[index]?.trim()),
  );
  return headings[first]?.trim() ? undefined : first;
}

/** A cell too many, too few or out of place shifts the others, so that each would be read as its neighbour. */
function checkShape(row: Row, table: Table, unnamed: number | undefined): void {
  const { cells } = row;
  const { headings, origin } = table;
  const fail = (index: number, problem: string): never => {
    throw new Failure(`${placeOf(row, index, table)}: ${problem}`);
  };
  if (origin === "nbabel" && readNumber(cells[0] ?? "", ".") !== -1)
    fail(0, `expected -1 as in every NBabel row, got "${clip(cells[0] ?? "")}"`);
  if (origin === "flag" && row === table.rows[0] && cells.filter((cell) => roleOf(cell)).length >= 3)
    fail(0, `this line is a header; pass over it with --skip ${row.line}`);

  const width = widthOf(headings);
  const surplus = surplusIn(cells, headings);
  if (surplus >= 0 || cells.length < width) {
    const cure =
      origin === "flag" ? "; --columns needs a name or - for each, and --skip passes over leading lines" : "";
    fail(surplus >= 0 ? surplus : cells.length, `expected ${width} cells, got ${cells.length}${cure}`);
  }
  const stray = cells.findIndex((cell, i) => i < width && i !== unnamed && !headings[i]?.trim() && cell.trim());
  if (stray >= 0)
    fail(
      stray,
      `the value "${clip(cells[stray] ?? "")}" is under an empty heading; line the row up, or name the column`,
    );
}

function valuesOf(table: Table): number[][] {
  const { rows, columns, delimiter } = table;
  const numeric = numericIn(columns);
  const proven = provenMark(rows.flatMap(({ cells }) => numeric.map((index) => cells[index] ?? "")));
  // Those who write semicolons do so because their decimal mark is the comma.
  const mark = proven ?? (delimiter === ";" ? "," : ".");
  return rows.map((row) =>
    COLUMNS.map((column) => {
      const index = columns.get(column);
      if (index === undefined) return 0;
      const text = row.cells[index] ?? "";
      const value = readNumber(text, mark);
      if (Number.isNaN(value)) throw new Failure(`${placeOf(row, index, table)}: ${whyNoNumber(text, mark)}`);
      if (column === "mass" && value < 0)
        throw new Failure(`${placeOf(row, index, table)}: expected a mass of 0 or more, got "${clip(text)}"`);
      return value;
    }),
  );
}

function idsOf(table: Table, index: number | undefined): string[] | undefined {
  if (index === undefined || table.origin === "nbabel") return undefined;
  return table.rows.map((row) => checkId(unguard(row.cells[index] ?? ""), () => placeOf(row, index, table)));
}

/** Between spaces, a column with no unit has no cell. */
function unitsIn({ cells }: Row, { columns, delimiter }: Table): readonly string[] {
  const numeric = numericIn(columns).sort((a, b) => a - b);
  if (delimiter !== " " || cells.length !== numeric.length) return cells;
  const units: string[] = [];
  for (const [i, index] of numeric.entries()) units[index] = cells[i] ?? "";
  return units;
}

/** A spreadsheet's sum row would pass for a body as heavy as all the others. */
function endsInTotal({ ids, mass }: System): boolean {
  const others = mass.subarray(0, -1).reduce((sum, each) => sum + each, 0);
  return (
    /^(grand )?(tota|summ|sum\b|somm|gesamt)/i.test(ids.at(-1) ?? "") &&
    Math.abs((mass.at(-1) ?? 0) - others) <= 1e-3 * others
  );
}
