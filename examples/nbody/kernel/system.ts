// The data that the kernel works on. Nothing in this folder knows of flags or files.

/** At this count one step takes seconds, and the working memory is about 80 MB. */
export const MOST_BODIES = 100_000;

export const COLUMNS = ["pos_x", "pos_y", "pos_z", "vel_x", "vel_y", "vel_z", "mass"] as const;
export type Column = (typeof COLUMNS)[number];

/** One array for each quantity, so that a loop over the bodies reads memory in order. */
export interface System extends Readonly<Record<Column, Float64Array>> {
  readonly count: number;
  readonly ids: readonly string[];
}

export interface Forces {
  readonly gravity: number;
  /** Added to each squared distance. */
  readonly softening: number;
}

/** With a fixed step. */
export interface Physics extends Forces {
  readonly dt: number;
  readonly integrator: "euler" | "leapfrog";
}

export interface AdaptivePhysics extends Forces {
  readonly integrator: "adaptive";
  /** About the relative error of one step. */
  readonly tolerance: number;
}

export function columnsOf(make: (index: number) => Float64Array): Record<Column, Float64Array> {
  return Object.fromEntries(COLUMNS.map((name, i) => [name, make(i)])) as Record<Column, Float64Array>;
}

/** Each row holds one body's values in the order of `COLUMNS`. */
export function systemOf(
  rows: readonly (readonly number[])[],
  ids: readonly string[] = rows.map((_, i) => String(i)),
): System {
  return { count: rows.length, ids, ...columnsOf((column) => Float64Array.from(rows, (row) => row[column] as number)) };
}
