// Takes a file's content out of its parser's error. Parsers quote their input, which may hold a secret.

import { unicodePattern } from "../text/unicode.js";

const runsOfLetters = unicodePattern("\\p{L}+", "g");

/** A loader may not say which file it read. Then `fileText` is absent, and words are judged by where they stand. */
export function withoutFileContent(sentence: string, fileText: string | undefined): string {
  const inFile = new Set((fileText ?? likelyInput(sentence)).match(runsOfLetters()));
  const all = sentence.split(" ");
  // A lone punctuation mark names what the parser expected. All else from the first quote to the last is an excerpt.
  const isMark = (word: string): boolean => /^["'`]?[[\]{}:,?#&*!|>=.%@"'-]["'`]?[.,]?$/.test(word);
  const from = all.findIndex((word) => !isMark(word) && /^\W*["'`]/.test(word));
  const to = from < 0 ? -1 : all.findLastIndex((word) => /["'`]/.test(word));
  const words = all.map((word, i) => {
    if (from < to && i >= from && i <= to) return "…";
    if (isMark(word)) return word;
    const letters = /^["'(]?([a-z]+(?:[-'][a-z]+)*)['")]*[.,:;]?$/i.exec(word)?.[1];
    // A short word is more likely the parser's own, except at the end, where parsers put what they found.
    const mayBeContent = letters
      ?.split(/[-']/)
      .some((part) => inFile.has(part) && (fileText === undefined || part.length > 3 || i === all.length - 1));
    return letters && !mayBeContent ? word : "…";
  });
  return words
    .join(" ")
    .replace(/\u2026( \u2026)+/g, "…")
    .replace(/[:.\s]+$/, "");
}

/** The words where messages put what they found: in quotes or brackets, after a colon, and before "is not". */
function likelyInput(sentence: string): string {
  return (sentence.match(/["'`(].*|:.*|.*(?= is not | has already )/g) ?? []).join(" ");
}
