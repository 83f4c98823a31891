// Finds the values of secret fields inside a message that the author or a schema library wrote.

import { isPlain, NONE } from "../model/objects.js";
import { unicodePattern } from "../text/unicode.js";
import { Mismatch } from "../values/mismatch.js";
import { NumberText } from "../values/raw.js";

/** No schema's message shows more than this, even if most of it is hidden. */
const MAX_SEARCHED = 10_000;

export class SecretValues {
  private readonly forms = new Set<string>();
  /** By first character, the lengths of the forms. A search then costs the same however many secrets there are. */
  private readonly lengths = new Map<string, Set<number>>();

  constructor(secrets: readonly string[]) {
    for (const form of secrets.flatMap(formsOfSecret).filter(Boolean)) {
      this.forms.add(form);
      this.lengths.set(form.charAt(0), (this.lengths.get(form.charAt(0)) ?? new Set<number>()).add(form.length));
    }
  }

  /** The message with `***` in place of each secret, up to `limit`. */
  hideIn(message: string, limit = MAX_SEARCHED): string {
    let shown = "";
    let hiddenUntil = 0;
    for (let at = 0; at < Math.min(message.length, limit); at++) {
      let end = hiddenUntil;
      for (const length of this.lengths.get(message.charAt(at)) ?? NONE) {
        const mayExtend = at + length > end && at + length <= message.length;
        if (mayExtend && this.forms.has(message.slice(at, at + length))) end = at + length;
      }
      if (at >= hiddenUntil) shown += end > at ? "***" : message.charAt(at);
      hiddenUntil = end;
    }
    return shown;
  }
}

const escapable = unicodePattern("[\"'`\\\\\\p{Cc}]");

/** A message may quote a secret in another case, or with its quotes and backslashes escaped. */
function formsOfSecret(text: string): string[] {
  const pieces = text.split(escapable()).filter((piece) => piece.length > 3);
  return [text, text.trim(), text.toLowerCase(), text.toUpperCase(), JSON.stringify(text).slice(1, -1), ...pieces];
}

/** Every piece of text in a value, or in the raw text that it came from. */
export function textsIn(value: unknown): string[] {
  if (Array.isArray(value) || value instanceof Set) return [...value].flatMap(textsIn);
  if (value instanceof Mismatch) return textsIn(value.raw);
  if (value instanceof NumberText) return [value.text];
  if (value instanceof Date) return [String(value), value.toJSON() ?? ""];
  if (value instanceof Map) return [...value].flatMap(([key, member]) => textsIn([key, member.value]));
  if (isPlain(value)) return Object.entries(value).flatMap(textsIn);
  return ["string", "number", "bigint"].includes(typeof value) ? [String(value)] : [];
}
