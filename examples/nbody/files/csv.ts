// Writes a state as CSV.
import { COLUMNS, type System } from "../kernel/system.js";
import { isComment } from "./lines.js";
import { exact } from "./numbers.js";

/** A spreadsheet would run a cell that starts like a formula. A leading apostrophe keeps it text. */
function isFormula(id: string): boolean {
  return /^'*[=+\-@\t\r]/.test(id) && !/^[+-]\d+$/.test(id);
}

/** Takes that apostrophe off again. */
export function unguard(cell: string): string {
  return cell[0] === "'" && isFormula(cell.slice(1)) ? cell.slice(1) : cell;
}

function idCell(id: string): string {
  const text = isFormula(id) ? `'${id}` : id;
  return /[",;\t\r\n]|^\s|\s$/.test(text) || isComment(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const CSV_HEADER = `id,${COLUMNS.join(",")}\n`;

/** `prefix` starts each row. */
export function csvRows(system: System, prefix = ""): string {
  const values = (i: number): string[] => COLUMNS.map((column) => exact(system[column][i] as number));
  return system.ids.map((id, i) => `${prefix}${idCell(id)},${values(i).join(",")}\n`).join("");
}

export function toCsv(system: System): string {
  return CSV_HEADER + csvRows(system);
}
