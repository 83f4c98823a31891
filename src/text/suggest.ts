// Finds what was probably meant.

const LONGEST = 64;

/** Edits that turn `a` into `b`. Swapping two neighbours is one. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replaced = (above[j - 1] as number) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? (older[j - 2] as number) + 1 : replaced;
      row[j] = Math.min((above[j] as number) + 1, (row[j - 1] as number) + 1, replaced, swapped);
    }
    older = above;
    above = row;
  }
  return above[b.length] as number;
}

export function closest(typed: string, candidates: Iterable<string>): string | undefined {
  if (typed.length > LONGEST) return undefined;
  const letters = (text: string): string => text.toLowerCase().replace(/[-_. ]/g, "");
  const word = letters(typed);
  const allowed = word.length < 3 ? 0 : word.length < 6 ? 1 : 2;
  let best: string | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const candidate of candidates) {
    const other = letters(candidate);
    let score = Math.abs(other.length - word.length) > allowed ? Number.POSITIVE_INFINITY : distance(word, other);
    // An abbreviation ranks below every typo.
    if (score > allowed)
      score = word.length > 1 && other.startsWith(word) ? allowed + other.length : Number.POSITIVE_INFINITY;
    if (score < least) {
      best = candidate;
      least = score;
    }
  }
  return best;
}

export function suggestion(best: string | undefined): string {
  return best === undefined ? "" : ` (did you mean ${best}?)`;
}

export function didYouMean(typed: string, candidates: Iterable<string>): string {
  return suggestion(closest(typed, candidates));
}

/**
 * A stricter test than `closest`, for warnings about input that is legal: two swapped neighbours in a name of four
 * letters or more, or one edit in a name of six or more. Names that differ in a digit, or by an ending, are meant so.
 */
export function isTypoOf(typed: string, name: string): boolean {
  if (Math.abs(typed.length - name.length) > 1 || name.startsWith(typed) || typed.startsWith(name)) return false;
  const digits = (text: string): string => text.replace(/\D/g, "");
  if (digits(typed) !== digits(name) || distance(typed, name) !== 1) return false;
  const changed = [...typed].filter((character, at) => character !== name[at]);
  const isSwap = typed.length === name.length && changed.length === 2;
  if (isSwap && digits(changed.join(""))) return false;
  return name.replace(/[-_.\d]/g, "").length >= (isSwap ? 4 : 6);
}
