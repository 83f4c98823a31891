// Deals the words out to the positionals.

import { type Field, positionalsFromList } from "../model/field.js";
import { append, NONE } from "../model/objects.js";
import type { Occurrence } from "./scan.js";

export interface Word {
  readonly index: number;
  /** The nearest flag before it. */
  readonly after?: Occurrence;
}

/** A word that a positional took straight after a flag, and that may have been meant for the flag. */
export interface WordAfterFlag extends Required<Word> {
  readonly field: Field;
}

export interface PositionalWords {
  /** The words of each positional, by its name. */
  readonly byPositional: ReadonlyMap<string, string[]>;
  readonly wordsAfterFlags: readonly WordAfterFlag[];
  /** The words that no positional takes. */
  readonly extraWords: readonly Word[];
}

const NO_WORDS: PositionalWords = { byPositional: new Map(), wordsAfterFlags: NONE, extraWords: NONE };

/** `dashesIndex` is the place of `--`, or -1. */
export function assignWords(
  words: readonly Word[],
  args: readonly string[],
  dashesIndex: number,
  fields: readonly Field[],
): PositionalWords {
  if (!words.length) return NO_WORDS;
  const byPositional = new Map<string, string[]>();
  const wordsAfterFlags: WordAfterFlag[] = [];
  const extraWords: Word[] = [];
  const trailing = dashesIndex < 0 ? undefined : trailingOf(fields);
  const total = trailing ? words.filter(({ index }) => index < dashesIndex).length : words.length;
  const takerOf = takers(fields, total);
  for (const [n, word] of words.entries()) {
    const { index, after } = word;
    const field = n < total ? takerOf(n) : trailing;
    if (field) append(byPositional, field.name, args[index] as string);
    else extraWords.push(word);
    if (field && after?.lastIndex === index - 1 && after.next === undefined)
      wordsAfterFlags.push({ index, after, field });
  }
  return { byPositional, wordsAfterFlags, extraWords };
}

/** The positional that would take one more word, with more to follow. */
export function nextPositional(
  fields: readonly Field[],
  { byPositional }: PositionalWords,
  dashesIndex: number,
): Field | undefined {
  const count = [...byPositional.values()].reduce((sum, words) => sum + words.length, 0);
  return (dashesIndex < 0 ? undefined : trailingOf(fields)) ?? takers(fields, Number.POSITIVE_INFINITY)(count);
}

function trailingOf(fields: readonly Field[]): Field | undefined {
  return fields.find((field) => field.meta.positional === "trailing");
}

/** Which positional takes the nth of `total` words. A list leaves one for each positional after it. */
function takers(fields: readonly Field[], total: number): (n: number) => Field | undefined {
  const ordered = fields.filter((field) => field.meta.positional === true);
  const [list, ...after] = positionalsFromList(ordered);
  const start = list ? ordered.indexOf(list) : Number.POSITIVE_INFINITY;
  const end = Math.max(start, total - after.length);
  return (n) => (n < start ? ordered[n] : n < end ? list : after[n - end]);
}
