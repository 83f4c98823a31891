// Words a plugged-in parser's error. Parsers quote their input, which may hold a secret.

import { FileError } from "../model/file-error.js";
import type { PlainObject } from "../model/objects.js";
import { lineAt } from "./text-file.js";

/** Keeps the first sentence, less whatever may have come from `text`, and finds the line. A loader may not tell its text. */
export function parserFault(error: unknown, text: string | undefined): FileError {
  const message = String((error as Error | undefined)?.message ?? error).slice(0, 1000);
  // A first line that ends in a colon is a title, unless it leads up to an excerpt of the file.
  const [first = "", second = ""] = message.split("\n");
  const sentence = first.endsWith(":") && !/\d:$/.test(first) ? `${first} ${second}` : first;
  const place = /,? ?\(?\b(?:(?:at|on|in) )?(?:line|row) (\d+).*| ?\((\d+):\d+\).*| at (\d+):\d+$| at position (\d+).*/;
  const [, ...numbers] = place.exec(sentence) ?? [];
  const offset = numbers[3] === undefined ? undefined : Number(numbers[3]);
  const stated = offset === undefined ? Number(numbers.find(Boolean)) : text && lineAt(text, offset);
  const words = withoutInput(sentence.replace(place, ""), text);
  return new FileError(`cannot be parsed${words && `: ${words}`}`, stated || lineMember(error));
}

/** smol-toml has the line only as a member. In Bun every error has a `line`, which is that of the source code. */
function lineMember(error: unknown): number | undefined {
  const { line, codeblock } = (error ?? {}) as PlainObject;
  return typeof line === "number" && codeblock !== undefined ? line : undefined;
}

/** The words where messages put what they found: in quotes or brackets, after a colon, and before "is not". */
function likelyInput(sentence: string): string {
  return (sentence.match(/["'`(].*|:.*|.*(?= is not | has already )/g) ?? []).join(" ");
}

function withoutInput(sentence: string, text: string | undefined): string {
  const inFile = new Set((text ?? likelyInput(sentence)).match(/\p{L}+/gu));
  const all = sentence.split(" ");
  // A lone punctuation mark names what the parser expected. All else from the first quote to the last is an excerpt.
  const isMark = (word: string): boolean => /^["'`]?[[\]{}:,?#&*!|>=.%@"'-]["'`]?[.,]?$/.test(word);
  const from = all.findIndex((word) => !isMark(word) && /^\W*["'`]/.test(word));
  const to = from < 0 ? -1 : all.findLastIndex((word) => /["'`]/.test(word));
  const words = all.map((word, i) => {
    if (from < to && i >= from && i <= to) return "…";
    if (isMark(word)) return word;
    const letters = /^["'(]?([a-z]+(?:[-'][a-z]+)*)['")]*[.,:;]?$/i.exec(word)?.[1];
    // A short word is more likely the parser's own, except where it puts what it found: at the end.
    const suspect = letters
      ?.split(/[-']/)
      .some((part) => inFile.has(part) && (text === undefined || part.length > 3 || i === all.length - 1));
    return letters && !suspect ? word : "…";
  });
  return words
    .join(" ")
    .replace(/\u2026( \u2026)+/g, "…")
    .replace(/[:.\s]+$/, "");
}
