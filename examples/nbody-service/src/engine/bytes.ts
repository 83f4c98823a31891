// The bodies as they are stored: one column after another in the order of `COLUMNS`, as little-endian doubles.
import { COLUMNS, columnsOf, type System } from "../../../nbody/kernel/system.js";

export function pack(system: System): Uint8Array {
  const values = new Float64Array(COLUMNS.length * system.count);
  for (const [i, column] of COLUMNS.entries()) values.set(system[column], i * system.count);
  return new Uint8Array(values.buffer);
}

export function unpack(bytes: Uint8Array, ids: readonly string[]): System {
  // A copy, since a driver's bytes may start anywhere in their buffer.
  const values = new Float64Array(new Uint8Array(bytes).buffer);
  const count = ids.length;
  return { count, ids, ...columnsOf((i) => values.subarray(i * count, (i + 1) * count)) };
}
