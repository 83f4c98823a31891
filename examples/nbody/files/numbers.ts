// Numbers in text files.
import { clip } from "../messages.js";

/** The shortest text that reads back as the same double. */
export function exact(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

/** Also takes a typeset minus, and Fortran's `1.0D+00`. Gives NaN for anything but one finite number. */
export function readNumber(text: string, mark: string): number {
  const plain = text.trim().replaceAll("−", "-").replace(mark, ".").replace(/d/i, "e");
  if (mark === "," && text.includes(".")) return Number.NaN;
  const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}

/** With either decimal mark. */
export function isNumber(text: string): boolean {
  return !Number.isNaN(readNumber(text, text.includes(",") ? "," : "."));
}

/** Whether the mark in it could be setting thousands apart: `1,234` or `1.234`. */
function mayBeGrouped(text: string): boolean {
  return /^[+\-−]?[1-9]\d{0,2}[.,]\d{3}$/.test(text.trim());
}

/** The decimal mark of the first cell that leaves no doubt about it. */
export function provenMark(cells: Iterable<string>): string | undefined {
  for (const text of cells) {
    const mark = /[.,]/.exec(text)?.[0];
    if (mark && !mayBeGrouped(text) && !Number.isNaN(readNumber(text, mark))) return mark;
  }
  return undefined;
}

export function whyNoNumber(text: string, mark: string): string {
  if (mayBeGrouped(text))
    return `"${text}" is ambiguous; write ${text.replace(/[.,]/, "")} or ${text.replace(/[.,]/, mark)}0`;
  const problem = `expected a number, got ${text ? `"${clip(text)}"` : "nothing"}`;
  if (provenMark([text])) return `${problem}; the other numbers have a decimal ${mark === "," ? "comma" : "point"}`;
  if (/^\W?\d{1,3}([.,'\s]\d{3})+([.,]\d+)?$/.test(text)) return `${problem}; leave out the thousands separators`;
  return problem;
}

/** For a person: `1e11` in place of a row of zeros. */
export function shortest(value: number): string {
  const size = Math.abs(value);
  return size === 0 || (size >= 1e-4 && size < 1e6) ? String(value) : value.toExponential().replace("e+", "e");
}

/** The same, to so many significant digits. */
export function brief(value: number, digits = 5): string {
  return shortest(Number(value.toPrecision(digits)));
}
