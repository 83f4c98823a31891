import type { UsageError } from "../api/errors.js";
import type { ErrorRecord } from "../diagnostics/records.js";
import { usageErrorOf } from "../messages/issues.js";
import { rawTextsIn, textsIn } from "../messages/secret-values.js";
import { valueAt } from "../model/objects.js";
import { inputOf } from "../resolve/input.js";
import { findValue } from "../sources/find-value.js";
import type { Session } from "./session.js";

/** What each secret field was given or has as its default, and what the program got for it. No transform runs. */
export function secretTextsOf(session: Session): string[] {
  const { table } = session.declared;
  if (!table.secrets.size) return [];
  const current = table.configs.flatMap((config) => {
    // Until an async loader has settled, the program has read no config either.
    const sources = session.sourcesIfSettled(config);
    const value = session.resolved.get(config)?.value;
    return config.fields
      .filter((field) => table.isSecret(field))
      .flatMap((field) => {
        const given = sources && findValue(field, sources);
        const input = given ? inputOf(field, given) : field.fallback();
        return [...rawTextsIn(given?.raws), ...textsIn([input, valueAt(value, field.path)])];
      });
  });
  return [...current, ...session.formerSecrets];
}

export function usageErrorIn(session: Session, records: readonly ErrorRecord[]): UsageError {
  return usageErrorOf(records, session.declared.table, () => secretTextsOf(session));
}
