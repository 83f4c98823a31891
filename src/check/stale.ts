// Catches a config that was read early, and that later declarations or another command line would give another value.

import type { Binding } from "../argv/bind.js";
import type { Occurrence } from "../argv/scan.js";
import type { ErrorRecord, Place, StaleFix } from "../diagnostics/records.js";
import type { Field } from "../model/field.js";
import { type Spelling, takesAnyArgument } from "../model/flag.js";
import { append, deepEqual } from "../model/objects.js";
import { inputOrDefault } from "../resolve/compare.js";
import type { ResolvedField } from "../resolve/field.js";
import { inputOf } from "../resolve/input.js";
import { changedFields, markUpToDate, type ResolvedConfig } from "../resolve/resolve.js";
import { type Sources, variablesOf } from "../sources/find-value.js";
import { type GivenValue, placeOf } from "../sources/given.js";
import { Mismatch } from "../values/mismatch.js";

export interface StaleRead {
  readonly error: ErrorRecord;
  /** Stale reads with the same cause are one mistake. */
  readonly cause: string;
}

export function checkStale(resolved: ResolvedConfig, sources: Sources): StaleRead | undefined {
  for (const { before, now } of changedFields(resolved, sources)) {
    if (!convertsDifferently(before, now)) continue;
    const { field } = before;
    const found: Diagnosis =
      resolved.sources.argv === sources.argv
        ? (blameFlag(resolved, field, now, sources) ?? generalAdvice(field, now, sources))
        : { advice: { fix: "read-later", flag: field.long, variable: variablesOf(field, sources)[0] } };
    const cause = found.advice.fix === "full-name" ? field.long : JSON.stringify(found.advice);
    return { cause, error: { kind: "stale-read", field, ...found } };
  }
  markUpToDate(resolved, sources);
  return undefined;
}

/** Another source or spelling that gives the same value does no harm, and nor does the default typed out. */
function convertsDifferently({ field, input }: ResolvedField, now: GivenValue | undefined): boolean {
  const inputNow = inputOf(field, now, new Map());
  if (input instanceof Mismatch && inputNow instanceof Mismatch) return false;
  return !deepEqual(inputOrDefault(field, input), inputOrDefault(field, inputNow));
}

interface Diagnosis {
  readonly advice: StaleFix;
  readonly declaredLate?: Field;
  readonly insteadOf?: Place;
}

/** Looks for a flag in argv that was declared after the read, and so was misread. */
function blameFlag(
  resolved: ResolvedConfig,
  field: Field,
  now: GivenValue | undefined,
  { binding, table }: Sources,
): Diagnosis | undefined {
  const byArgument = new Map<number, Spelling[]>();
  for (const { spelling, scope, index } of binding.occurrences) {
    const match = table.find(spelling, scope);
    if (match) append(byArgument, index, match);
  }
  // The arguments that hold the field are the likeliest cause, so they are looked at first.
  const holders = new Set(now?.occurrences?.map((occurrence) => occurrence.index));
  const suspects = resolved.sources.binding.occurrences.toSorted(
    (a, b) => Number(holders.has(b.index)) - Number(holders.has(a.index)),
  );
  for (const occurrence of suspects) {
    const inArgument = byArgument.get(occurrence.index) ?? [];
    const match = inArgument.find(({ text, since }) => text === occurrence.spelling && since > resolved.version);
    const advice = match && adviceFor(field, occurrence, match, inArgument, binding);
    if (advice) return { advice, declaredLate: match.field };
  }
  return undefined;
}

/** `occurrence` is how the flag was read then, and `match` what it means now. */
function adviceFor(
  field: Field,
  occurrence: Occurrence,
  match: Spelling,
  inArgument: readonly Spelling[],
  { route }: Binding,
): StaleFix | undefined {
  const { text } = match;
  const isSwitch = match.arity !== "value";
  if (match.field.name === field.name) {
    const value = field.meta.negated === undefined ? "=false" : "=…";
    return { fix: "respell", typed: text, better: field.long + (match.negated ? value : "") };
  }
  if (takesAnyArgument(match) && occurrence.attached === undefined && occurrence.next === undefined)
    return { fix: "respell", typed: text, better: `${match.field.long}=…` };
  if (occurrence.unreadLetters && isSwitch && inArgument.at(-1) !== match)
    return { fix: "separate-letters", letters: inArgument.map((each) => each.text) };
  if (route.policy.passThrough && occurrence.attached === undefined && isSwitch)
    return { fix: "end-flags", flag: text };
  if (occurrence.next !== undefined && (isSwitch || match.greedy)) return { fix: "move-last", flag: text };
  return occurrence.match && { fix: "respell", typed: text, better: match.field.long + (isSwitch ? "" : "=…") };
}

function generalAdvice(field: Field, now: GivenValue | undefined, { binding, table }: Sources): Diagnosis {
  const lastSharer = table
    .flagsOf(field, binding.route.command)
    .flatMap((flag) => flag.fields)
    .at(-1);
  const insteadOf = now && now.source.kind !== "argv" ? placeOf(field, now) : undefined;
  return {
    advice: field.meta.positional ? { fix: "dashes" } : { fix: "full-name", flag: field.long },
    insteadOf,
    declaredLate: lastSharer?.config === field.config ? undefined : lastSharer,
  };
}
