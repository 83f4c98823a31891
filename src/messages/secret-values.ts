// Finds the values of secret fields inside a message that the author or a schema library wrote.

import { isPlain, NONE } from "../model/objects.js";
import { withoutStyles } from "../text/styles.js";
import { unicodePattern } from "../text/unicode.js";
import { Mismatch } from "../values/mismatch.js";
import { NumberText, type RawValue } from "../values/raw.js";

/** No schema's message shows more than this, even if most of it is hidden. */
const MAX_SEARCHED = 10_000;

/** A shorter secret would match parts of ordinary words and numbers. */
export function isLongSecret(text: string): boolean {
  return text.trim().length >= 4;
}

const wordCharacter = unicodePattern("[\\p{L}\\p{N}]");

export class SecretValues {
  private readonly forms = new Set<string>();
  /** By first character, the lengths of the forms. A search then costs the same however many secrets there are. */
  private readonly lengths = new Map<string, Set<number>>();

  constructor(secrets: readonly string[]) {
    for (const form of secrets.flatMap(formsOfSecret).filter((each) => each.trim())) {
      this.forms.add(form);
      this.lengths.set(form.charAt(0), (this.lengths.get(form.charAt(0)) ?? new Set<number>()).add(form.length));
    }
  }

  /** The message with `***` in place of each secret, up to `limit`. Colour codes may split one, so they go if it has any. */
  hideIn(styled: string, limit = MAX_SEARCHED): string {
    const message = withoutStyles(styled);
    let shown = "";
    let hiddenUntil = 0;
    for (let at = 0; at < Math.min(message.length, limit); at++) {
      let end = hiddenUntil;
      for (const length of this.lengths.get(message.charAt(at)) ?? NONE) {
        if (at + length > end && at + length <= message.length && this.standsAt(message, at, at + length))
          end = at + length;
      }
      if (at >= hiddenUntil) shown += end > at ? "***" : message.charAt(at);
      hiddenUntil = end;
    }
    return shown === message ? styled : shown;
  }

  /** Whether a logger could print the error whole, with its properties and its causes. */
  isAbsentFrom(error: unknown): boolean {
    if (!this.forms.size) return true;
    try {
      const options = {
        depth: 8,
        maxStringLength: null,
        maxArrayLength: null,
        breakLength: Infinity,
        customInspect: false,
      };
      const printed = `${(error as Error).message} ${process.getBuiltinModule("node:util").inspect(error, options)}`;
      return this.hideIn(printed, printed.length) === printed;
    } catch {
      return false;
    }
  }

  /** A short secret counts only as a whole word. */
  private standsAt(message: string, start: number, end: number): boolean {
    const text = message.slice(start, end);
    if (!this.forms.has(text)) return false;
    return isLongSecret(text) || !wordCharacter().test(message.charAt(start - 1) + message.charAt(end));
  }
}

const escapable = unicodePattern("[\"'`\\\\\\p{Cc}]");

/** A message may quote a secret in another case, or with its quotes and backslashes escaped, or just a URL's password. */
function formsOfSecret(text: string): string[] {
  const password = /^[\w+.:-]+:\/\/[^/:]*:([^/]+)@/.exec(text)?.[1] ?? "";
  const decoded = password && process.getBuiltinModule("node:querystring").unescape(password);
  const parts = [...text.split(escapable()), withoutStyles(text), password, decoded].filter(isLongSecret);
  return [text, text.trim(), text.toLowerCase(), text.toUpperCase(), JSON.stringify(text).slice(1, -1), ...parts];
}

/** Every piece of text in what a source gave. */
export function rawTextsIn(raw: RawValue | readonly RawValue[] | undefined): string[] {
  if (raw instanceof Map) return [...raw].flatMap(([key, { value }]) => [key, ...rawTextsIn(value)]);
  return Array.isArray(raw) ? raw.flatMap(rawTextsIn) : textsIn(raw instanceof NumberText ? raw.text : raw);
}

/** Every piece of text in a value. The author's `parse` may have made anything, so this follows no circle and never throws. */
export function textsIn(value: unknown, seen = new Set<unknown>()): string[] {
  if (typeof value !== "object") return ["string", "number", "bigint"].includes(typeof value) ? [String(value)] : [];
  if (value === null || seen.has(value)) return [];
  seen.add(value);
  try {
    return partsOf(value).flatMap((part) => textsIn(part, seen));
  } catch {
    return [];
  }
}

function partsOf(value: object): unknown[] {
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return [...value.values()];
  if (value instanceof Mismatch) return rawTextsIn(value.raw);
  if (value instanceof Date) return [String(value), value.toJSON()];
  // By their descriptors, since a getter is the author's code.
  if (isPlain(value))
    return Object.entries(Object.getOwnPropertyDescriptors(value)).map(([key, own]) => [key, own.value]);
  return value.toString === Object.prototype.toString ? [] : [String(value)];
}
