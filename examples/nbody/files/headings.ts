// What people call the columns, in both a table's header and JSON keys.
import type { Column } from "../kernel/system.js";

export type Role = Column | "id";

export const LENGTH = "[kc]?m|(?:kilo)?met(?:er|re)s?|au|[km]?pc|ly";
/** What makes a length a speed, as in `km/s` and `m s^-1`. It captures the time. */
export const PER_TIME = "(?:per|p)?(s|sec|seconds?|h|d|days?|y|yr|years?|[mg]yr)1?";
/** A factor such as `10^24`, once it is squashed. */
export const SCALE = "(?:\\d+e?\\d*)?";
export const MASS = `${SCALE}(?:k?g|kilograms?|m?sun|msol|solar(?:mass|masses)?|m?earth|m?jup)`;

/** Only a unit of the right kind may follow, so that `x_err` and `mass_ratio` are other columns. */
function spelling(name: string, unit: string): RegExp {
  return new RegExp(`^(?:init|initial)?(?:${name})0?(?:in)?(?<unit>${unit})?$`);
}

function onAxis(word: string): string {
  return `(?:${word})(?<after>[xyz])|(?<before>[xyz])(?:${word})`;
}

const SPELLINGS = {
  pos: spelling(onAxis("|r|pos|position|coord|coordinate|location"), LENGTH),
  vel: spelling(onAxis("v|vel|velocity|speed|dot"), `(?:${LENGTH})${PER_TIME}`),
  mass: spelling("m|mass", MASS),
};

const BRACKETED = /\(.*\)|\[.*\]/g;

export function squash(text: string): string {
  return text
    .slice(0, 100)
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, "");
}

function nameIn(heading: string): string {
  return squash(heading.slice(0, 100).replace(BRACKETED, ""));
}

/** The usual names: `Pos X`, `x` and `x (km)` all give `pos_x`. A column with one wins over other spellings. */
export function usualRoleOf(heading: string): Role | undefined {
  const name = nameIn(heading);
  if (name === "m" || name === "mass") return "mass";
  if (name === "id") return "id";
  const [, velocity, axis] = /^(?:pos|position|(v|vel|velocity))?([xyz])$/.exec(name) ?? [];
  return axis ? (`${velocity ? "vel" : "pos"}_${axis}` as Column) : undefined;
}

/** Such as `x_pos`, `X Velocity` and `mass_kg`. */
function readLoosely(heading: string): { role: Role; unit?: string } | undefined {
  const name = nameIn(heading);
  if (/^(name|body|label|(body|particle|object|planet|star)(id|name|label))$/.test(name)) return { role: "id" };
  for (const [kind, pattern] of Object.entries(SPELLINGS)) {
    const parts = pattern.exec(name)?.groups;
    const axis = parts?.before ?? parts?.after;
    if (parts) return { role: (axis ? `${kind}_${axis}` : kind) as Role, unit: parts.unit };
  }
  return undefined;
}

export function roleOf(heading: string): Role | undefined {
  return usualRoleOf(heading) ?? readLoosely(heading)?.role;
}

/** Without the words that mark a value as the one at the start: `v0x` gives `vx`, and `pos_initial_x` gives `pos_x`. */
export function withoutInitial(heading: string): string {
  return heading.replace(/(?:initial|init|starting|start)[\s_.-]?|(?<=^(?:[a-z]|pos|vel))_?0(?!\d)/gi, "");
}

export function unitOf(heading: string): string | undefined {
  return heading.slice(0, 100).match(BRACKETED)?.[0].slice(1, -1) ?? readLoosely(heading)?.unit;
}
