// A run's result for a person to read.
import type { Measurement, Report } from "./kernel/measure.js";
import type { End } from "./kernel/simulate.js";
import { type AdaptivePhysics, COLUMNS, type Physics } from "./kernel/system.js";
import { clip, printable } from "./messages.js";

const MOST_ROWS = 20;

export interface Change {
  readonly name: Report;
  readonly initial: Measurement;
  readonly final: Measurement;
}

/** Up to `digits` significant digits, with an exponent where that is shorter. */
function short(value: number, digits: number): string {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(digits));
  return size === 0 || (size >= 1e-3 && size < 1e6) ? String(rounded) : rounded.toExponential();
}

/** The first column is aligned to the left, and the others to the right. */
function columns(rows: readonly (readonly string[])[]): string {
  const widths = rows[0]?.map((_, i) => Math.max(...rows.map((row) => row[i]?.length ?? 0))) ?? [];
  const line = (row: readonly string[]): string =>
    row.map((cell, i) => (i ? cell.padStart(widths[i] ?? 0) : cell.padEnd(widths[0] ?? 0))).join("  ");
  return rows.map((row) => `${line(row).trimEnd()}\n`).join("");
}

export function reportLines(changes: readonly Change[]): string {
  const text = (value: Measurement): string =>
    value === null
      ? "undefined"
      : typeof value === "number"
        ? short(value, 9)
        : value.map((each) => short(each, 3)).join(", ");
  const rows = changes.map(({ name, initial, final }) => {
    const relative = typeof initial === "number" && typeof final === "number" && initial !== 0;
    return [name, text(initial), text(final), relative ? short((final - initial) / Math.abs(initial), 2) : ""];
  });
  return rows.length ? columns([["", "initial", "final", "relative change"], ...rows]) : "";
}

export function toTable(
  { system, steps, time }: End,
  physics: Physics | AdaptivePhysics,
  title: string,
  changes: readonly Change[],
): string {
  const { gravity, softening, integrator } = physics;
  const accuracy =
    integrator === "adaptive" ? `tolerance ${short(physics.tolerance, 9)}` : `dt ${short(physics.dt, 9)}`;
  const { count, ids } = system;
  const rows = ids
    .slice(0, MOST_ROWS)
    .map((id, i) => [printable(clip(id, 16)), ...COLUMNS.map((column) => short(system[column][i] as number, 4))]);
  const heading =
    `${printable(title)}: ${count} ${count === 1 ? "body" : "bodies"} after ${steps} ${integrator} ${steps === 1 ? "step" : "steps"}, at time ${short(time, 9)}\n` +
    `${accuracy}, gravity ${short(gravity, 9)}, softening ${short(softening, 9)}\n`;
  const more = count > MOST_ROWS ? `and ${count - MOST_ROWS} more; --format csv prints them all\n` : "";
  return [heading, columns([["id", ...COLUMNS], ...rows]) + more, reportLines(changes)].filter(Boolean).join("\n");
}
