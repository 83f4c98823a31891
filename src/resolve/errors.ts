// Records which values of a config are wrong or missing.

import { MAX_SHOWN } from "../api/errors.js";
import { flagsAfterDashes } from "../argv/bind.js";
import type { Occurrence } from "../argv/scan.js";
import type { ErrorRecord } from "../diagnostics/records.js";
import { flagText, UserText, valueTextOf } from "../diagnostics/user-text.js";
import { type Declaration, type Field, isScalar, type SchemaProblem, shortsOf } from "../model/field.js";
import { commonChoices, type Flag } from "../model/flag.js";
import type { PlainObject } from "../model/objects.js";
import { firstIssueOf } from "../schemas/zod/messages.js";
import { type Sources, variablesOf } from "../sources/find-value.js";
import { placeOf } from "../sources/given.js";
import { closest } from "../text/suggest.js";
import { expectedOf, oneOf, typeAt } from "../values/expected.js";
import { Mismatch } from "../values/mismatch.js";
import { rawText } from "../values/raw.js";
import { isRefused, lacksRequired, type ResolvedField } from "./field.js";

interface Context {
  readonly config: Declaration;
  readonly fields: readonly ResolvedField[];
  readonly sources: Sources;
}

/** One record for each field at fault, in the order of the fields, then those about several fields together. */
export function findValueErrors(context: Context, problems: readonly SchemaProblem[] = []): ErrorRecord[] {
  const { config, fields, sources } = context;
  const firstProblems = new Map(problems.toReversed().map((problem) => [problem.field, problem]));
  let unknownFlags: readonly Occurrence[] | undefined;
  const errors = fields.flatMap((resolved, index) => {
    const problem = firstProblems.get(index);
    if (resolved.input instanceof Mismatch) return conversionError(resolved, resolved.input, context);
    if (resolved.given?.error) return resolved.given.error;
    if (lacksRequired(resolved) || problem?.missing) {
      unknownFlags ??= sources.binding.occurrences.filter((each) => !sources.table.find(each.spelling, each.scope));
      return requiredError(resolved, unknownFlags, context);
    }
    return problem ? schemaError(resolved, problem, context) : [];
  });
  // A refinement of several fields has nothing to say while one of them has no value.
  if (fields.some(isRefused)) return errors;
  for (const problem of problems.filter(({ field }) => field === undefined)) {
    errors.push({ kind: "invalid-combination", config, explanation: explanationOf(problem, undefined, context) });
  }
  return errors;
}

function flagsOf(field: Field, { table, binding }: Sources): Flag[] {
  return table.flagsOf(field, binding.route.command);
}

function explanationOf(
  { message, libraryMessage, thrown }: SchemaProblem,
  subject: ResolvedField | undefined,
  { fields: config }: Context,
): UserText | undefined {
  if (message !== undefined) return new UserText(message, { kind: "author-message", config });
  if (libraryMessage !== undefined) return new UserText(libraryMessage, { kind: "library-message", config, subject });
  if (!thrown) return undefined;
  const { error, sawOtherFields } = thrown;
  const text = messageOf(error);
  const seen = subject && !sawOtherFields ? [subject] : config;
  return new UserText(typeof text === "string" ? text : "", { kind: "thrown-message", config, seen, error });
}

function messageOf(error: unknown): unknown {
  if (typeof error === "string") return error;
  return (firstIssueOf(error) ?? (error as Error | undefined))?.message;
}

/** Text that is not of the field's type. */
function conversionError(
  resolved: ResolvedField,
  { raw, type, expected, key }: Mismatch,
  context: Context,
): ErrorRecord {
  const { field, given } = resolved;
  const text = rawText(raw);
  const common = commonChoices(flagsOf(field, context.sources));
  const choices =
    type.kind === "enum" ? (common ?? [...type.choices.keys()]).filter((each) => type.choices.has(each)) : undefined;
  return {
    kind: "invalid-value",
    place: placeOf(field, given),
    expected: choices ? oneOf(choices) : expected,
    value: valueTextOf(text, resolved),
    key: valueTextOf(key, resolved),
    choices,
    explanation: explanationOf({ message: isScalar(type) ? type.explain?.(text) : undefined }, resolved, context),
  };
}

/** A value of the right type that the schema rejects. */
function schemaError(resolved: ResolvedField, problem: SchemaProblem, context: Context): ErrorRecord {
  const { expected, text, key } = rejectedPart(resolved, problem);
  return {
    kind: "invalid-value",
    place: placeOf(resolved.field, resolved.given),
    expected,
    value: valueTextOf(text, resolved),
    key: valueTextOf(key, resolved),
    explanation: explanationOf(problem, resolved, context),
    thrownFor: problem.thrown && (problem.path?.length ? "item" : "value"),
  };
}

function rejectedPart(
  { field: { type }, given, input }: ResolvedField,
  { path = [], inKey, expected, message, thrown }: SchemaProblem,
): { expected: string; text?: string; key?: string } {
  const key = type.kind === "record" && path.length ? String(path[0]) : undefined;
  if (inKey) return { expected: `${expected} as the key`, text: key, key: message && key };
  let part = input;
  for (const step of path) part = (part as PlainObject | undefined)?.[step as string];
  if (type.kind === "json") {
    const text = typeof part === "string" ? part : JSON.stringify(part);
    return { expected: expected ?? "a valid value", text, key: path.join(".") || undefined };
  }
  const isItem = path.length > 0 && (part !== "" || !!thrown) && ["string", "number", "bigint"].includes(typeof part);
  const raws = type.kind === "list" ? given?.raws : given?.raws.slice(-1);
  const text = isItem || type.kind === "count" ? String(part) : raws?.map(rawText).join(" ");
  const partType = typeAt(type, path);
  return { expected: partType.wants?.(part) ?? expected ?? expectedOf(partType), text, key };
}

/** `get()` reports no unknown flags, so the record names one that is the likely cause. */
function requiredError(resolved: ResolvedField, unknownFlags: readonly Occurrence[], context: Context): ErrorRecord {
  const { field } = resolved;
  const { table, binding } = context.sources;
  const variable = (field.onlyFor && [field.meta.env].flat()[0]) || variablesOf(field, context.sources)[0];
  const record = { kind: "missing-required", field, variable } as const;
  const { positional } = field.meta;

  if (flagsAfterDashes(binding, table)[0]?.field.name === field.name) return { ...record, cause: "after-dashes" };
  const taker = positional && unknownFlags.find(({ next }) => next !== undefined);
  if (taker) return { ...record, cause: "word-taken", otherFlag: flagText(taker) };
  const greedy = positional && binding.occurrences.find(tookOptionalWord);
  if (greedy) return { ...record, cause: "greedy", otherFlag: flagText(greedy) };
  for (const letter of shortsOf(field.meta)) {
    const cluster = unknownFlags.find(({ unreadLetters }) => unreadLetters?.includes(letter));
    if (cluster) return { ...record, cause: "letter-unread", otherFlag: flagText(cluster), letter };
  }
  const typo = !positional && unknownFlags.slice(0, MAX_SHOWN).find(({ spelling }) => closest(spelling, [field.long]));
  if (typo) return { ...record, cause: "typo", otherFlag: flagText(typo) };
  return { ...record, explanation: explanationOf({ message: field.type.explain?.(undefined) }, resolved, context) };
}

function tookOptionalWord({ match, index, lastIndex }: Occurrence): boolean {
  return !!match?.greedy && match.arity !== "nothing" && lastIndex - index > (match.arity === "value" ? 1 : 0);
}
