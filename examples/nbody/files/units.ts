// Units are never converted. Those that do not go together get a notice, and the others tell which gravity fits.
import { note } from "../messages.js";
import type { Units } from "../presets.js";
import { type Columns, listed, numericIn } from "./columns.js";
import { LENGTH, MASS, PER_TIME, SCALE, squash } from "./headings.js";
import { DEFAULT_PHYSICS } from "./state.js";

const OF_MOTION = new RegExp(`^(${SCALE}(?:${LENGTH}))(?:${PER_TIME})?$`);
const OF_MASS = new RegExp(`^${MASS}$`);

const SHORT_FORMS: readonly (readonly [RegExp, string])[] = [
  [/kilo/, "k"],
  [/met(er|re)s?/, "m"],
  [/^sec.*/, "s"],
  [/^days?/, "d"],
  [/^y.*/, "y"],
];

function shortForm(unit: string): string {
  return SHORT_FORMS.reduce((text, [long, short]) => text.replace(long, short), unit);
}

/** Whether the cells are a line of units, such as `km`, `[m/s]`, `10^24 kg`, and `-` for none. */
export function areUnits(cells: readonly string[]): boolean {
  const isUnit = (cell: string): boolean =>
    /^[([].*[\p{L}-]|^-$/u.test(cell) || [OF_MOTION, OF_MASS].some((unit) => unit.test(squash(cell)));
  // `5 kg` is a value, and `10^24 kg` is not.
  const isValue = (cell: string): boolean =>
    /^[+\-−]?[.,]?\d/.test(cell) && !/^10\s*[\^*⁰¹²³⁴-⁹]|^1e\+?\d+\s*\p{L}/iu.test(cell);
  return cells.filter(isUnit).length >= 3 && !cells.some(isValue);
}

const YEAR = 31_557_600;
const SUN = 1.98841e30;
/** In SI units, by short form. */
const METRES: Readonly<Record<string, number>> = {
  m: 1,
  cm: 0.01,
  km: 1000,
  au: 149_597_870_700,
  ly: 9.4607304725808e15,
  pc: 3.0856775814914e16,
  kpc: 3.0856775814914e19,
};
const SECONDS: Readonly<Record<string, number>> = {
  s: 1,
  h: 3600,
  d: 86_400,
  y: YEAR,
  myr: 1e6 * YEAR,
  gyr: 1e9 * YEAR,
};

function kilogramsOf(unit: string): number | undefined {
  if (/^(kg|kilograms?)?$/.test(unit)) return 1;
  if (unit === "g") return 0.001;
  return /^(m?sun|msol|solar.*)$/.test(unit) ? SUN : undefined;
}

/** `units` has one entry for each heading. Gives them, if they agree and are all known. */
export function readUnits(units: readonly (string | undefined)[], columns: Columns, place: string): Units | undefined {
  const stated = numericIn(columns).flatMap((index) => {
    const unit = units[index] ?? "";
    const [, length, time] = OF_MOTION.exec(squash(unit)) ?? [];
    return length && index !== columns.get("mass") ? { unit, length, time } : [];
  });
  const [lengths, times] = (["length", "time"] as const).map((part) => [
    ...new Set(stated.flatMap((each) => (each[part] ? shortForm(each[part]) : []))),
  ]) as [string[], string[]];
  const names = [...new Set(stated.map(({ unit }) => unit))];
  if (lengths.length > 1 || times.length > 1) {
    note(`${place}: the units disagree (${listed(names)}) and are not converted`);
    return undefined;
  }
  // Seconds and kilograms go without saying beside metres or kilometres, and beside nothing else.
  const [length = "", time] = [lengths[0], times[0]];
  const mass = units[columns.get("mass") ?? -1] ?? "";
  if (!/^k?m$/.test(length) && !(time && mass)) return undefined;
  const gravity =
    (DEFAULT_PHYSICS.gravity * Number(kilogramsOf(squash(mass))) * Number(SECONDS[time ?? "s"]) ** 2) /
    Number(METRES[length]) ** 3;
  return Number.isNaN(gravity) ? undefined : { name: `the units ${listed(mass ? [...names, mass] : names)}`, gravity };
}
