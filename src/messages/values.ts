// The messages for a value that is wrong, missing, or at odds with another.

import type { Issue } from "../api/errors.js";
import { BUILTIN } from "../declare/builtins.js";
import type { Place, StaleFix } from "../diagnostics/records.js";
import { labelOf, titleOf } from "../model/field.js";
import { echo, escapeControls, pasteable, quote, shortened } from "../text/echo.js";
import { authorsText } from "../text/styles.js";
import { closest } from "../text/suggest.js";
import { expectedOf } from "../values/expected.js";
import { atFault, flagWithPlace, memberText, placeText, type Safe, suggestFix, toType } from "./phrases.js";

const MAX_EXPLANATION = 500;

export function invalidValue({ place, value, key, choices, explanation, ...record }: Safe<"invalid-value">): Issue {
  const forKey = key === undefined ? "" : `for ${quote(key)}`;
  const expected = `${record.expected} ${forKey}`.trimEnd();
  const got =
    value === undefined ? "" : `, got ${atFault(quote(value))}${suggestFix(choices && closest(value, choices))}`;
  const problem =
    explanation === undefined
      ? `expected ${escapeControls(expected)}${got}`
      : explained(explanation, record.thrownFor, value) + (forKey && ` (${forKey})`);
  return {
    code: "invalid-value",
    message: `${placeText(place)}: ${problem}`,
    flag: labelOf(place.field),
    ...(value === undefined ? {} : { value: echo(value) }),
    ...(explanation === undefined ? { expected } : {}),
    source: place.source ?? { kind: "default" },
    config: place.field.config.name,
  };
}

function explained(
  explanation: string,
  thrownFor: Safe<"invalid-value">["thrownFor"],
  value: string | undefined,
): string {
  if (!thrownFor) return echo(explanation, MAX_EXPLANATION);
  const words = authorsText(shortened(explanation, MAX_EXPLANATION));
  const namesItem = thrownFor === "item" && value !== undefined && !words.includes(quote(value));
  return namesItem ? `${words} (for ${atFault(quote(value))})` : words;
}

export function invalidCombination({ config, explanation }: Safe<"invalid-combination">): Issue {
  const message =
    explanation === undefined
      ? `the values of ${config.name ?? "these flags"} do not go together`
      : echo(explanation, MAX_EXPLANATION);
  return { code: "invalid-value", message, config: config.name };
}

export function missingValue(record: Safe<"missing-value">): Issue {
  const { field, spelling, next } = record;
  const key = record.hasKey ? ".<key>" : "";
  let message = `${atFault(spelling + key)} needs a value`;
  if (next !== undefined) {
    const value = pasteable(next);
    message += `; if ${value === "…" ? echo(next) : value} is the value, type ${toType(`${field.long}${key}=${value}`)}`;
  } else if ("next" in record) message += `; attach one that starts with a dash: ${toType(`${field.long}${key}=-…`)}`;
  return { code: "missing-value", message, flag: field.long, source: { kind: "argv", name: field.long } };
}

export function negatedValue({ field: { long, type }, spelling }: Safe<"negated-value">): Issue {
  const instead = type.kind === "boolean" ? `${long}=true or ${long}=false` : `${long}=…`;
  const message = `${atFault(spelling)} takes no value; type it alone, or ${toType(instead)}`;
  return { code: "invalid-value", message, flag: long, source: { kind: "argv", name: long } };
}

export function missingRequired(record: Safe<"missing-required">): Issue {
  const { field, variable } = record;
  const reason = whyMissing(record);
  return {
    code: "missing-required",
    message: `${toType(labelOf(field))} is required${variable ? ` (or set ${variable})` : ""}${reason && `: ${reason}`}`,
    flag: labelOf(field),
    expected: expectedOf(field.type),
    config: field.config.name,
  };
}

function whyMissing({ field, cause, otherFlag = "", letter, explanation = "" }: Safe<"missing-required">): string {
  const flag = echo(otherFlag);
  switch (cause) {
    case "after-dashes":
      return "it comes after --, which ends the flags; remove the --";
    case "word-taken":
      return `the unknown flag ${flag} took the word after it as its value; if that word is ${labelOf(field)}, put -- before it`;
    case "greedy":
      return `${flag} took the words after it; put ${labelOf(field)} before ${flag}, or -- before ${labelOf(field)}`;
    case "letter-unread":
      return `letters after the unknown ${flag} are not read; type -${letter} apart`;
    case "typo":
      return `is ${flag} a typo of it?`;
    default:
      return echo(explanation, MAX_EXPLANATION);
  }
}

export function brokenRelation(record: Safe<"conflict" | "missing-dependency" | "other-member">): Issue {
  const subject = atFault(flagWithPlace(record.place));
  switch (record.kind) {
    case "conflict":
      return issueAt(
        record.place,
        "conflict",
        `${subject} cannot be used with ${atFault(flagWithPlace(record.other))}`,
      );
    case "other-member":
      return issueAt(record.place, "conflict", `${subject} needs ${toType(memberText(record))}`);
    case "missing-dependency":
      return issueAt(record.place, record.kind, `${subject} also needs ${toType(record.needed)}`);
  }
}

export function badSecretFile(record: Safe<"secret-file" | "secret-twice">): Issue {
  const { place } = record;
  if (record.kind === "secret-file")
    return issueAt(place, record.code, `${placeText(place)}: the file that it names cannot be used: ${record.problem}`);
  return issueAt(place, "conflict", `${placeText(place)} and ${record.fileVariable} are both set; keep one of them`);
}

function issueAt(place: Place, code: Issue["code"], message: string): Issue {
  return {
    code,
    message,
    flag: labelOf(place.field),
    source: place.source,
    config: place.field.config.name,
  };
}

export function staleRead({ field, declaredLate, advice, insteadOf }: Safe<"stale-read">): Issue {
  let late = "the other configs and commands";
  if (declaredLate) late = declaredLate.config === BUILTIN ? "the program" : titleOf(declaredLate.config);
  const title = titleOf(field.config);
  const cure =
    advice.fix === "read-later"
      ? `read ${title} only once the command line has been parsed`
      : `declare ${late} before ${title} is read, or move that get() after parse()`;
  const message = `${labelOf(field)} was read too early to be understood; ${adviceText(advice, insteadOf)}. (For the author: ${cure}.)`;
  return { code: "stale-read", message, flag: labelOf(field), config: field.config.name };
}

function adviceText(advice: StaleFix, insteadOf: Place | undefined): string {
  switch (advice.fix) {
    case "respell":
      return `type ${toType(advice.better)} instead of ${atFault(advice.typed)}`;
    case "separate-letters":
      return `type the letters apart: ${toType(advice.letters.join(" "))}`;
    case "end-flags":
      return `put ${advice.flag} last among the flags, and -- after it`;
    case "move-last":
      return `move ${advice.flag} to the end of the flags and words`;
    case "read-later":
      return advice.variable ? `set ${toType(advice.variable)} instead` : "it cannot be given on the command line";
    case "dashes":
      return "put -- before the arguments";
    case "full-name":
      return `type ${advice.flag}=… in full${insteadOf ? ` instead of ${placeText(insteadOf)}` : ""}`;
  }
}
