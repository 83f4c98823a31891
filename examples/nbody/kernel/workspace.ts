// The memory that all threads share, and how a step's work is cut up.
//
// The pairs are cut into slices, and each slice sums into arrays of its own. The cut depends on the number of bodies
// alone, and the slices are added up in order. So the result has the same bits whichever thread took which slice.
// biome-ignore-all lint/style/noNonNullAssertion: every index is below the arrays' length
import { COLUMNS, type Column, columnsOf } from "./system.js";

export const MOST_SLICES = 32;
const BODIES_PER_SLICE = 192;
/** As assembly/asconfig.json declares it. */
const MOST_PAGES = 2048;

/** Plain data, so that it can be sent to a worker. */
export interface Workspace {
  readonly memory: WebAssembly.Memory;
  readonly count: number;
  /** The bytes from the start of one array to the next. */
  readonly stride: number;
  /** Slice `s` pairs each body from `cuts[s]` up to `cuts[s + 1]` with every later body. */
  readonly cuts: readonly number[];
  readonly softening: number;
}

export type Vectors = readonly [x: Float64Array, y: Float64Array, z: Float64Array];

/** Sets one slice's sums to the accelerations that its pairs cause, for a gravitational constant of 1. */
export type Kernel = (slice: number) => void;

export function createWorkspace(count: number, softening: number): Workspace {
  // A power of two, which shares out evenly among 2, 4 or 8 threads.
  const slices = Math.min(MOST_SLICES, 2 ** Math.floor(Math.log2(Math.max(1, count / BODIES_PER_SLICE))));
  // Early bodies have more partners, so these cuts give each slice about the same number of pairs.
  const cuts = Array.from({ length: slices + 1 }, (_, s) => Math.round(count * (1 - Math.sqrt(1 - s / slices))));
  // An odd number of cache lines keeps the arrays from competing for the same places in the cache.
  const stride = (Math.ceil(count / 8) | 1) * 64;
  const initial = Math.ceil(((COLUMNS.length + 3 * slices) * stride) / 65536);
  return {
    memory: new WebAssembly.Memory({ initial, maximum: MOST_PAGES, shared: true }),
    count,
    stride,
    cuts,
    softening,
  };
}

function arrayAt({ memory, stride, count }: Workspace, index: number): Float64Array {
  return new Float64Array(memory.buffer, index * stride, count);
}

export function bodiesIn(workspace: Workspace): Record<Column, Float64Array> {
  return columnsOf((index) => arrayAt(workspace, index));
}

/** The sums of each slice. They follow the bodies' arrays. */
export function sumsIn(workspace: Workspace): Vectors[] {
  return workspace.cuts.slice(1).map((_, slice) => {
    const first = COLUMNS.length + 3 * slice;
    return [arrayAt(workspace, first), arrayAt(workspace, first + 1), arrayAt(workspace, first + 2)];
  });
}

/** Gives a function that adds the slices' sums up in the first one's arrays. Call it whenever the forces have been computed. */
export function createGather(workspace: Workspace): () => void {
  const { count, cuts } = workspace;
  const sums = sumsIn(workspace);
  const [ax, ay, az] = sums[0]!;
  return () => {
    for (let slice = 1; slice < sums.length; slice++) {
      const { 0: x, 1: y, 2: z } = sums[slice]!;
      for (let i = cuts[slice]!; i < count; i++) {
        ax[i]! += x[i]!;
        ay[i]! += y[i]!;
        az[i]! += z[i]!;
      }
    }
  };
}
