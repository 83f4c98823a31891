// Text to a boolean, number or date. Each reader gives `undefined` for text that is not one.

/** Far beyond any double, and it keeps the work on a huge text small. */
const MAX_DIGITS = 10_000;

export function readBoolean(text: string): boolean | undefined {
  const index = ["false", "true", "0", "1", "no", "yes", "off", "on"].indexOf(text.toLowerCase());
  return index < 0 ? undefined : index % 2 === 1;
}

/** The sign, and the rest without its underscores. */
function numeral(text: string): [negative: boolean, digits: string] | undefined {
  if (text.length > MAX_DIGITS) return undefined;
  const based = /^[+-]?0(x[\da-f]+(_[\da-f]+)*|o[0-7]+(_[0-7]+)*|b[01]+(_[01]+)*)$/i;
  const decimal = /^[+-]?(\d+(_\d+)*(\.(\d+(_\d+)*)?)?|\.\d+(_\d+)*)(e[+-]?\d+)?$/i;
  if (!decimal.test(text) && !based.test(text)) return undefined;
  return [text[0] === "-", text.replace(/^[+-]|_/g, "").toLowerCase()];
}

/** The exact value, if it is whole: `1e3` and `2.0` are, `1.5` is not. */
export function readBigint(text: string): bigint | undefined {
  const [negative, digits] = numeral(text) ?? [];
  if (digits === undefined) return undefined;
  const sign = negative ? -1n : 1n;
  if (/^0[xob]/.test(digits)) return sign * BigInt(digits);
  const [mantissa = "", exponent = "0"] = digits.split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  const shift = Number(exponent) - fraction.length;
  if (Math.abs(shift) > MAX_DIGITS) return undefined;
  const value = sign * BigInt(whole + fraction);
  const scale = 10n ** BigInt(Math.abs(shift));
  if (shift >= 0) return value * scale;
  return value % scale === 0n ? value / scale : undefined;
}

/** Gives `NaN` for a number that a double cannot hold. */
export function readNumber(text: string, integer?: boolean): number | undefined {
  const small = Number(text);
  if (Number.isSafeInteger(small) && String(small) === text) return small;
  const [negative, digits] = numeral(text) ?? [];
  if (digits === undefined) return undefined;
  const value = negative ? -Number(digits) : Number(digits);
  if (!Number.isFinite(value) || (value === 0 && /^[^e]*[1-9]/.test(digits))) return Number.NaN;
  // An exponent marks a measure, as in 6.02e23, where the nearest double is what was meant.
  if (!integer && /^[\d.]+e/.test(digits)) return value;
  const exact = readBigint(text);
  if (exact === undefined) return integer ? undefined : value;
  return exact === BigInt(value) ? value : Number.NaN;
}

/** As in JavaScript, a date alone is midnight UTC, and a time with no zone is local. */
export function readDate(text: string): Date | undefined {
  const iso =
    /^(\d{4}-\d\d-\d\d)(?:[T ]((?:[01]\d|2[0-3]):\d\d)(:\d\d(?:[.,]\d{1,9})?)?(?:(Z)|([+-]\d\d)(?::?(\d\d))?)?)?$/;
  const [, day, time, seconds = "", utc = "", hours, minutes = "00"] = iso.exec(text) ?? [];
  // Date rolls February 30 over into March.
  if (!day || !new Date(day).toJSON()?.startsWith(day)) return undefined;
  const date = new Date(
    time ? `${day}T${time}${seconds.replace(",", ".")}${hours ? `${hours}:${minutes}` : utc}` : day,
  );
  return Number.isNaN(+date) ? undefined : date;
}

/** NaN or an Invalid Date: what a function makes of text that it cannot read, if it does not throw. */
export function isInvalidResult(value: unknown): boolean {
  return Number.isNaN(value instanceof Date ? +value : value);
}
