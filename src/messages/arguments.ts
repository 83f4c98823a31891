// The messages for arguments that nothing takes: unknown flags, extra words and commands.

import type { Issue } from "../api/errors.js";
import type { FlagError, WordHint } from "../diagnostics/records.js";
import { labelOf } from "../model/field.js";
import { echo, pasteable, quote } from "../text/echo.js";
import { closest } from "../text/suggest.js";
import { atFault, belongsTo, type Safe, suggestFix, toType } from "./phrases.js";
import type { Redacted } from "./redact.js";

export function unknownFlag(record: Redacted<FlagError>): Issue {
  const flag = echo(record.flag ?? "");
  return { code: "unknown-flag", message: flagProblem(record, atFault(flag)), flag };
}

function flagProblem(record: Redacted<FlagError>, flag: string): string {
  switch (record.kind) {
    case "unknown-flag":
      return `unknown flag ${flag}${belongsTo(record.commands)}${suggestFix(record.similar)}`;
    case "flag-before-command":
      return `${flag} belongs to the command "${record.command}"; put it after that`;
    case "positional-as-flag":
      return `unknown flag ${flag}; give ${toType(labelOf(record.positional))} with no flag before it`;
    case "joined-letter":
      return `unknown flag ${flag}; type ${toType(record.spelling)} as an argument of its own`;
    case "pasted-dash": {
      const { dashes, spelling } = record;
      return `${atFault(dashes + spelling.replace(/^-+/, ""))} starts with ${dashName(dashes)}; type ${toType(spelling)} with plain hyphens`;
    }
    case "joined-flag": {
      const { spelling, joinedTo } = record;
      if (joinedTo === "space") return `${spelling} has a space after it; remove that`;
      if (joinedTo === "other") return `${spelling} is joined to what follows; make them two arguments`;
      return `${spelling} is joined to its value; type ${toType(`${spelling}=…`)}, or make them two arguments`;
    }
  }
}

function dashName(dashes: string): string {
  if (dashes.includes("—")) return "an em dash (—)";
  return dashes.includes("–") ? "an en dash (–)" : "a minus sign (−)";
}

export function unexpectedArgument({ word, after, hint }: Safe<"unexpected-argument">): Issue {
  const code = "unexpected-argument";
  const advice = wordAdvice(hint, word);
  if (word !== undefined)
    return { code, message: `unexpected argument ${atFault(quote(word))}${advice}`, value: echo(word) };
  const place = after ? ` after ${echo(after)}` : "";
  return { code, message: `unexpected argument${place}${advice || "; a value with a space needs quotes"}` };
}

/** `pnpm run x -- --flag` passes the `--` on. */
export function flagAsArgument({ flag }: Safe<"flag-after-dashes">): Issue {
  const message = `unexpected argument${flag ? ` ${atFault(quote(flag))}` : ""} after --, which ends the flags; remove the -- to use it as a flag`;
  return { code: "unexpected-argument", message, ...(flag && { value: echo(flag) }) };
}

export function unknownCommand({ word, parent, commands, hint }: Safe<"unknown-command">): Issue {
  const code = "unknown-command";
  const similar = word === undefined ? "" : suggestFix(closest(word, commands));
  const advice = wordAdvice(hint, word) || similar || (commands.length ? ` (commands: ${commands.join(", ")})` : "");
  if (word === undefined) return { code, message: `unknown command${advice}` };
  return {
    code,
    message: `unknown command ${atFault(quote(`${parent} ${word}`.trimStart()))}${advice}`,
    value: echo(word),
  };
}

export function missingCommand({ parent, commands, afterDashes, takenBy }: Safe<"missing-command">): Issue {
  let advice = afterDashes ? "; remove the -- before it" : "";
  if (takenBy) advice = `; ${echo(takenBy)} took the word after it as its value, so put the command first`;
  return {
    code: "missing-command",
    message: `${parent && `"${parent}" `}needs a command: ${commands.join(", ")}${advice}`,
  };
}

function wordAdvice(hint: WordHint, word = "…"): string {
  return hint.valueFor
    ? `; to give it to the flag, type ${toType(`${hint.valueFor}=${pasteable(word)}`)}`
    : suggestFix(hint.longFlag);
}
