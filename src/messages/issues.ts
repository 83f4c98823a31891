// Turns the records of what went wrong into the public issues.

import { type Issue, MAX_SHOWN, UsageError } from "../api/errors.js";
import type { FlagTable } from "../declare/table.js";
import type { ErrorRecord } from "../diagnostics/records.js";
import { withoutStyles } from "../text/styles.js";
import { flagAsArgument, missingCommand, unexpectedArgument, unknownCommand, unknownFlag } from "./arguments.js";
import { badFile, badKey } from "./files.js";
import { type Redacted, Redactor } from "./redact.js";
import {
  badSecretFile,
  brokenRelation,
  invalidCombination,
  invalidValue,
  missingRequired,
  missingValue,
  negatedValue,
  staleRead,
} from "./values.js";

/** Each issue's message with its colour codes, which the public one does not have. */
const highlighted = new WeakMap<Issue, string>();

/** The error's message, issue by issue, with the input at fault and the text to type in colour. */
export function highlightedMessages({ message, issues }: UsageError): string[] {
  const shown = issues.slice(0, MAX_SHOWN).map((issue) => highlighted.get(issue) ?? issue.message);
  return issues.length > MAX_SHOWN ? [...shown, message.slice(message.lastIndexOf("\n") + 1)] : shown;
}

/** The issue as the program gets it. `highlightedMessages` still has its colours. */
export function withoutColor(worded: Issue): Issue {
  const issue = { ...worded, message: withoutStyles(worded.message) };
  highlighted.set(issue, worded.message);
  return issue;
}

/** `secrets` gives the texts of every config's secrets. */
export function usageErrorOf(records: readonly ErrorRecord[], table: FlagTable, secrets: () => string[]): UsageError {
  const redactor = new Redactor(table, secrets);
  const issues = records.map((record) => withoutColor(issueOf(redactor.redact(record))));
  return new UsageError(distinct(issues), redactor.cause);
}

/** For a package's config in a program with another parser, where typing the flag would not help. */
export function sayingArgvIsUnread({ issues, cause }: UsageError): UsageError {
  const note = " (the command line was not read, since the program has not handed it to zargs-ts)";
  const noted = issues.map((issue, at) => (at ? issue : { ...issue, message: issue.message + note }));
  return new UsageError(noted, cause === undefined ? undefined : { cause });
}

function issueOf(record: Redacted<ErrorRecord>): Issue {
  switch (record.kind) {
    case "invalid-value":
      return invalidValue(record);
    case "invalid-combination":
      return invalidCombination(record);
    case "missing-value":
      return missingValue(record);
    case "negated-value":
      return negatedValue(record);
    case "missing-required":
      return missingRequired(record);
    case "conflict":
    case "missing-dependency":
    case "other-member":
      return brokenRelation(record);
    case "secret-file":
    case "secret-twice":
      return badSecretFile(record);
    case "stale-read":
      return staleRead(record);
    case "unexpected-argument":
      return unexpectedArgument(record);
    case "flag-after-dashes":
      return flagAsArgument(record);
    case "unknown-command":
      return unknownCommand(record);
    case "missing-command":
      return missingCommand(record);
    case "bad-file":
      return badFile(record);
    case "unknown-key":
    case "object-for-value":
    case "argv-only-key":
    case "repeated-key":
    case "unknown-section":
      return badKey(record);
    default:
      return unknownFlag(record);
  }
}

/** Configs that share a flag each reject its value, and that is still one mistake. */
function distinct(issues: readonly Issue[]): Issue[] {
  const byKey = new Map<string, Issue>();
  for (const issue of issues) {
    const { code, flag, message } = issue;
    const key = flag && (code === "invalid-value" || code === "missing-required") ? `${code} ${flag}` : message;
    if (!byKey.has(key)) byKey.set(key, issue);
  }
  return [...byKey.values()];
}
