// Turns the records of likely mistakes into warnings.

import type { FlagTable } from "../declare/table.js";
import type { WarningRecord } from "../diagnostics/records.js";
import { labelOf } from "../model/field.js";
import { pasteable, quote } from "../text/echo.js";
import { plainText } from "../text/styles.js";
import { flagWithPlace } from "./phrases.js";
import { type Redacted, Redactor } from "./redact.js";

export interface Warning {
  /** Of the warnings with one topic, only the first is shown. */
  readonly topic: string;
  readonly message: string;
}

export function warningsOf(records: readonly WarningRecord[], table: FlagTable): Warning[] {
  const redactor = new Redactor(table);
  return records.map((record) => {
    const message = warningText(redactor.redact(record));
    if (record.kind === "deprecated-flag") return { topic: record.place.field.long, message };
    return { topic: record.kind === "late-variable" ? record.variable : message, message };
  });
}

function warningText(record: Redacted<WarningRecord>): string {
  switch (record.kind) {
    case "deprecated-flag":
      return deprecation(flagWithPlace(record.place), record.advice);
    case "deprecated-command":
      return deprecation(`the command "${record.command}"`, record.advice);
    case "word-after-flag": {
      const { word = "…", spelling, positional } = record;
      return `${quote(word)} after ${spelling} is read as ${labelOf(positional)}; to give it to the flag, type ${spelling}=${pasteable(word)}`;
    }
    case "late-variable":
      return `${record.variable} changed after ${labelOf(record.field)} was read, and the change is ignored; set it before the first get(), or use envFiles`;
  }
}

function deprecation(subject: string, advice: string): string {
  return `${subject} is deprecated${advice && `: ${plainText(advice)}`}`;
}
