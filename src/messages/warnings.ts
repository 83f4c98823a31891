// Turns the records of likely mistakes into warnings.

import type { FlagTable } from "../declare/table.js";
import type { DoubtfulLine, WarningRecord } from "../diagnostics/records.js";
import { labelOf } from "../model/field.js";
import { echo, echoPath, pasteable, quote } from "../text/echo.js";
import { plainText, withoutStyles } from "../text/styles.js";
import { suggestion } from "../text/suggest.js";
import { unknownCommand } from "./arguments.js";
import { badKey } from "./files.js";
import { fileLine, flagWithPlace, memberText, placeText } from "./phrases.js";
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
    if (record.kind === "unread-variable") return { topic: `unread ${record.variable}`, message };
    return { topic: record.kind === "late-variable" ? record.variable : message, message };
  });
}

function warningText(record: Redacted<WarningRecord>): string {
  switch (record.kind) {
    case "unknown-command":
      return withoutStyles(unknownCommand(record).message);
    case "unknown-key":
    case "unknown-section":
      return `${withoutStyles(badKey(record).message)}; it is ignored`;
    case "deprecated-flag":
      return deprecation(flagWithPlace(record.place), record.advice);
    case "old-name":
      return `${placeText(record.place)} has been renamed; use ${record.newName}`;
    case "deprecated-command":
      return deprecation(`the command "${record.command}"`, record.advice);
    case "word-after-flag": {
      const { word = "…", spelling, positional } = record;
      return `${quote(word)} after ${spelling} is read as ${labelOf(positional)}; to give it to the flag, type ${spelling}=${pasteable(word)}`;
    }
    case "unused-member":
      return `${placeText(record.place)} is not used without ${memberText(record)}`;
    case "other-members-value": {
      const { place, discriminator } = record;
      return `${placeText(place)} is used, although it was set along with another ${labelOf(discriminator)}; if it does not suit this one, give ${labelOf(place.field)} too`;
    }
    case "escaped-quote":
      return `the value of ${placeText(record.place)} has a quote, and may have swallowed the arguments after it; drop the backslash before its closing quote`;
    case "invalid-result":
      return `${flagWithPlace(record.place)} is not understood: the program reads it as NaN or an invalid date`;
    case "passed-on":
      return `${record.spelling} is passed on, since it comes before "${record.command}"; to give it to that command, put it after the name`;
    case "letters-as-value": {
      const { spelling } = record;
      return `${spelling} takes the letters after it as its value; type them apart if they are flags, or else ${spelling}=…`;
    }
    case "command-as-value": {
      const flag = echo(record.flag ?? "");
      return `${flag} took a command's name as its value, so "${record.command}" runs; put the command first, or type ${flag}=…`;
    }
    case "misspelt-command":
      return `the first argument names no command, so it goes to "${record.command}"${suggestion(record.similar)}`;
    case "unread-variable":
      return `${echo(record.variable)} is set, but nothing reads it${suggestion(record.similar)}`;
    case "misspelt-target":
      return `${labelOf(record.field)} is declared to go with or against "${record.target}", which is no flag${suggestion(record.similar)}`;
    case "env-line":
      return `${fileLine(record.file, record.line)}: ${envLineProblem(record)}`;
    case "late-remap":
      return `the remap of "${record.config}" comes after that config, and changes nothing; call defineProgram in a module that is imported first`;
    case "empty-module":
      return `${echoPath(record.file ?? "")} exports no settings; add "export default" or "module.exports ="`;
    case "unchecked-keys": {
      const keys = `${quote(record.key ?? "")}${record.others ? ` and ${record.others} more` : ""}`;
      const commands = record.commands.map((command) => `"${command}"`).join(" and ");
      return `${echoPath(record.file ?? "")}: ${keys} could not be checked, because the command ${commands} failed to load`;
    }
    case "not-printed": {
      const reason = record.reason === "no-form" ? "a config file cannot hold its value" : "its value names a secret";
      return `${labelOf(record.field)} is left out of the printed config, because ${reason}`;
    }
    case "late-variable":
      return `${record.variable} changed after ${labelOf(record.field)} was read, and the change is ignored; set it before the first get(), or use envFiles`;
  }
}

function envLineProblem({ variable, problem }: DoubtfulLine): string {
  switch (problem) {
    case "cut-by-hash":
      return `a # ends the value of ${variable}; put the value in quotes, or a space before a comment`;
    case "no-equals":
      return `this line does not set ${variable}; write ${variable}=…`;
    case "reference":
      return `\${…} in the value of ${variable} is not expanded; write the value out, or put it in single quotes to keep it as it is`;
    case "open-quote":
      return `the quote that opens the value of ${variable} is never closed`;
    case "swallowed":
      return `a quote on this line is closed only after the line for ${variable}, which is therefore not set`;
  }
}

function deprecation(subject: string, advice: string): string {
  return `${subject} is deprecated${advice && `: ${plainText(advice)}`}`;
}
