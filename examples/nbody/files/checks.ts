// What holds for the bodies of any file.
import { MOST_BODIES } from "../kernel/system.js";
import { clip, Failure, note } from "../messages.js";

export function checkCount(count: number, name: string): void {
  if (count === 0) throw new Failure(`${name} holds no bodies`);
  if (count > MOST_BODIES) throw new Failure(`${name} holds more than the limit of ${MOST_BODIES} bodies`);
}

export function checkId(id: string, place: () => string): string {
  if (id.includes("\ufffd"))
    throw new Failure(`${place()}: the id is not UTF-8 or UTF-16 text; save the file as UTF-8`);
  return id;
}

/** A file of several moments lists each body once for each of them. */
export function noteRepeatedIds(ids: readonly string[], name: string): void {
  const seen = new Set<string>();
  const repeated = new Set<string>();
  for (const id of ids) if (id) (seen.has(id) ? repeated : seen).add(id);
  const [first] = repeated;
  if (first === undefined) return;
  const others = repeated.size > 1 ? `, and so do ${repeated.size - 1} more` : "";
  note(`${name}: the id ${clip(first)} repeats${others}; each is simulated as a body of its own`);
}
