// Takes the secrets out of a message that the author wrote.

import { isPlain } from "../model/objects.js";
import { echo } from "../text/echo.js";
import { Mismatch } from "../values/mismatch.js";
import { NumberText } from "../values/raw.js";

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

/** A message may quote a secret in another case, or with its quotes and backslashes escaped. */
export function redactor(secrets: readonly string[]): (message: string) => string {
  const forms = secrets.flatMap((text) => [
    text,
    text.trim(),
    text.toLowerCase(),
    text.toUpperCase(),
    JSON.stringify(text).slice(1, -1),
    ...text.split(/["'`\\\p{Cc}]/u).filter((part) => part.length > 3),
  ]);
  const longestFirst = [...new Set(forms)].filter(Boolean).sort((a, b) => b.length - a.length);
  return (message) =>
    echo(
      longestFirst.reduce((text, form) => text.replaceAll(form, "***"), message),
      500,
    );
}
