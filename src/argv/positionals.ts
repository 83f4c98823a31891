// Deals the words out to the positionals.

import { type Field, fromListOn } from "../model/field.js";
import { append, NONE } from "../model/objects.js";
import type { Use } from "./scan.js";

export interface Word {
  readonly index: number;
  /** The nearest flag before it. */
  readonly after?: Use;
}

/** A word that a positional took straight after a flag, and that may have been meant for the flag. */
export interface Adjoining extends Required<Word> {
  readonly field: Field;
}

export interface Placing {
  /** The words of each positional, by its name. */
  readonly placed: ReadonlyMap<string, string[]>;
  readonly adjoining: readonly Adjoining[];
  /** The words that no positional takes. */
  readonly strays: readonly Word[];
}

const NO_WORDS: Placing = { placed: new Map(), adjoining: NONE, strays: NONE };

/** `dashes` is the place of `--`, or -1. */
export function placeWords(
  words: readonly Word[],
  args: readonly string[],
  dashes: number,
  fields: readonly Field[],
): Placing {
  if (!words.length) return NO_WORDS;
  const placed = new Map<string, string[]>();
  const adjoining: Adjoining[] = [];
  const strays: Word[] = [];
  const trailing = dashes < 0 ? undefined : trailingOf(fields);
  const total = trailing ? words.filter(({ index }) => index < dashes).length : words.length;
  const takerOf = takers(fields, total);
  for (const [n, word] of words.entries()) {
    const { index, after } = word;
    const field = n < total ? takerOf(n) : trailing;
    if (field) append(placed, field.name, args[index] as string);
    else strays.push(word);
    if (field && after?.last === index - 1 && after.next === undefined) adjoining.push({ index, after, field });
  }
  return { placed, adjoining, strays };
}

/** The positional that would take one more word, with more to follow. */
export function nextPositional(fields: readonly Field[], { placed }: Placing, dashes: number): Field | undefined {
  const count = [...placed.values()].reduce((sum, words) => sum + words.length, 0);
  return (dashes < 0 ? undefined : trailingOf(fields)) ?? takers(fields, Number.POSITIVE_INFINITY)(count);
}

function trailingOf(fields: readonly Field[]): Field | undefined {
  return fields.find((field) => field.meta.positional === "trailing");
}

/** Which positional takes the nth of `total` words. A list leaves one for each positional after it. */
function takers(fields: readonly Field[], total: number): (n: number) => Field | undefined {
  const ordered = fields.filter((field) => field.meta.positional === true);
  const [list, ...after] = fromListOn(ordered);
  const start = list ? ordered.indexOf(list) : Number.POSITIVE_INFINITY;
  const end = Math.max(start, total - after.length);
  return (n) => (n < start ? ordered[n] : n < end ? list : after[n - end]);
}
