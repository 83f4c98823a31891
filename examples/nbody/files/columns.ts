// Finds each quantity's column among the headings.
import { COLUMNS } from "../kernel/system.js";
import { clip, note } from "../messages.js";
import { type Role, roleOf, usualRoleOf, withoutInitial } from "./headings.js";

/** The index of each role's heading. A flat system has no z, and any may have no id. */
export type Columns = ReadonlyMap<Role, number>;

/** Gives the columns, or what is wrong with the headings. */
export function findColumns(headings: readonly string[]): Columns | string {
  const found = match(headings, headings);
  if (typeof found !== "string") return found;
  // Only now, since beside a whole set of columns `v0x` is some other quantity.
  return match(
    headings.map((heading) => (roleOf(heading) ? heading : withoutInitial(heading))),
    headings,
  );
}

function match(headings: readonly string[], written: readonly string[]): Columns | string {
  const usual = headings.map(usualRoleOf);
  // Beside a whole flat system, an `rz` or `z0` without its partner is some other quantity.
  const loose = headings.map(roleOf);
  const isFlat = usual.includes("pos_x") && !usual.some(isDepth) && new Set(loose.filter(isDepth)).size < 2;
  // `body_id` yields to a plain `name`, wherever that stands.
  const plainId = headings.findIndex((heading) => /^\W*(name|body|label)\W*$/i.test(heading));
  const taken = new Set([...usual, ...(isFlat ? ["pos_z", "vel_z"] : [])]);
  const roles = loose.map(
    (role, i) => usual[i] ?? (taken.has(role) || (role === "id" && i < plainId) ? undefined : role),
  );

  const found = new Map<Role, number>();
  for (const [index, role] of roles.entries()) {
    if (!role) continue;
    const earlier = found.get(role);
    if (earlier === undefined) found.set(role, index);
    // Of `name` and `label`, the first is the id.
    else if (role !== "id" || usual[index]) return `columns ${earlier + 1} and ${index + 1} are both ${role}`;
  }

  const flat = !found.has("pos_z") && !found.has("vel_z");
  const missing = COLUMNS.filter((column) => !found.has(column) && !(flat && column.endsWith("_z")));
  return missing.length ? `there is no column for ${missing.join(", ")} among ${listed(written)}` : found;
}

function isDepth(role: Role | undefined): boolean {
  return role === "pos_z" || role === "vel_z";
}

/** The places of the columns that hold numbers. */
export function numericIn(columns: Columns): number[] {
  return COLUMNS.flatMap((column) => columns.get(column) ?? []);
}

export function noteUnused(headings: readonly string[], columns: Columns, place: string): void {
  const used = new Set(columns.values());
  const unused = headings.filter((heading, index) => heading.trim() && !used.has(index));
  if (unused.length) note(`${place}: ignoring ${listed(unused)}`);
}

export function listed(texts: readonly string[]): string {
  const quoted = texts.slice(0, 100).map((text) => `"${clip(text)}"`);
  return clip(quoted.join(", "), 200);
}
