// Units are never converted, so those that do not go together get a notice.
import { note } from "../messages.js";
import { type Columns, listed, numericIn } from "./columns.js";
import { LENGTH, MASS, PER_TIME, SCALE, squash } from "./headings.js";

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

/** `units` has one entry for each heading. */
export function noteMixedUnits(units: readonly (string | undefined)[], columns: Columns, place: string): void {
  const stated = numericIn(columns).flatMap((index) => {
    const unit = units[index] ?? "";
    const [, length, time] = OF_MOTION.exec(squash(unit)) ?? [];
    return length && index !== columns.get("mass") ? { unit, length, time } : [];
  });
  const differ = (part: "length" | "time"): boolean =>
    new Set(stated.flatMap((each) => (each[part] ? shortForm(each[part]) : []))).size > 1;
  if (!differ("length") && !differ("time")) return;
  note(`${place}: the units disagree (${listed([...new Set(stated.map(({ unit }) => unit))])}) and are not converted`);
}
