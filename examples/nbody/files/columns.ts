// What people call the columns, for both CSV headers and JSON keys.
import { COLUMNS, type Column, MOST_BODIES } from "../kernel/system.js";
import { clip, Failure, note } from "../messages.js";

export type Role = Column | "id";

/** `Pos X`, `x` and `x (km)` all give `pos_x`. */
export function roleOf(heading: string): Role | undefined {
  const name = heading
    .slice(0, 100)
    .toLowerCase()
    .replace(/\(.*\)|\[.*\]|[^\p{L}\d]/gu, "");
  if (name === "m" || name === "mass") return "mass";
  if (name === "id") return "id";
  const [, velocity, axis] = /^(?:pos|position|(v|vel|velocity))?([xyz])$/.exec(name) ?? [];
  return axis ? (`${velocity ? "vel" : "pos"}_${axis}` as Column) : undefined;
}

/** The index of each role's heading. A flat system has no z, and any may have no id. */
export function findColumns(headings: readonly string[], place: string): Map<Role, number> {
  const found = new Map<Role, number>();
  headings.forEach((heading, index) => {
    const role = roleOf(heading);
    const earlier = role && found.get(role);
    if (earlier !== undefined) throw new Failure(`${place}: columns ${earlier + 1} and ${index + 1} are both ${role}`);
    if (role) found.set(role, index);
  });
  const named = headings.findIndex((heading) => /^(name|body|label)$/i.test(heading.trim()));
  if (!found.has("id") && named >= 0) found.set("id", named);

  const flat = !found.has("pos_z") && !found.has("vel_z");
  const missing = COLUMNS.filter((column) => !found.has(column) && !(flat && column.endsWith("_z")));
  if (missing.length) throw new Failure(`${place}: there is no column for ${missing.join(", ")}`);
  return found;
}

export function noteUnused(headings: readonly string[], columns: ReadonlyMap<Role, number>, place: string): void {
  const used = new Set(columns.values());
  const unused = headings.filter((heading, index) => heading.trim() && !used.has(index));
  if (unused.length) note(`${place}: ignoring ${clip(unused.map((heading) => `"${clip(heading)}"`).join(", "), 200)}`);
}

export function checkCount(count: number, name: string): void {
  if (count === 0) throw new Failure(`${name} holds no bodies`);
  if (count > MOST_BODIES) throw new Failure(`${name} holds more than the limit of ${MOST_BODIES} bodies`);
}

export function checkId(id: string, place: () => string): string {
  if (id.includes("\ufffd"))
    throw new Failure(`${place()}: the id is not UTF-8 or UTF-16 text; save the file as UTF-8`);
  return id;
}
