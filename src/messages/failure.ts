// The error of `fail()`, whose words are the author's.

import { UsageError } from "../api/errors.js";
import { escapeControls } from "../text/echo.js";
import { SecretValues, textsIn } from "./secret-values.js";

/** A shorter secret would match ordinary words and numbers. */
const SHORTEST_SECRET = 4;

/** `secrets` are the values of the secret fields, in any form. */
export function failureOf(message: string, exitCode: number | undefined, secrets: readonly unknown[] = []): UsageError {
  const texts = textsIn(secrets).filter((text) => text.trim().length >= SHORTEST_SECRET);
  const hidden = new SecretValues(texts).hideIn(message, message.length);
  const lines = hidden.trimEnd().split(/\r?\n/).map(escapeControls);
  return new UsageError([{ code: "invalid-value", message: lines.join("\n") }], { exitCode });
}
