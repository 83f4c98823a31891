// The error of `fail()`, whose words are the author's.

import { UsageError } from "../api/errors.js";
import { authorsText } from "../text/styles.js";
import { withoutColor } from "./issues.js";
import { isLongSecret, SecretValues } from "./secret-values.js";

export function failureOf(message: string, exitCode: number | undefined, secrets: readonly string[] = []): UsageError {
  const hidden = new SecretValues(secrets.filter(isLongSecret)).hideIn(message, message.length);
  return new UsageError([withoutColor({ code: "invalid-value", message: authorsText(hidden.trimEnd()) })], {
    exitCode,
  });
}
