// Tries an input on part of a schema, and keeps the result so that the parse of the whole need not run that part again.

import type { TrialResults } from "../../model/field.js";
import { deepCopy } from "../../model/objects.js";
import { isAsyncError, type Payload, runContext, type Zod } from "./internals.js";
import { mapParts, reject, withRun } from "./rebuild.js";

/** For one part of a schema: by input, the results that the parse has not taken yet, and how many it has. */
type Kept = Map<unknown, { readonly results: Payload[]; taken: number }>;

function keep(trials: TrialResults, schema: Zod, input: unknown, result: Payload): void {
  const kept: Kept = (trials.get(schema) as Kept | undefined) ?? new Map();
  const queue = kept.get(input) ?? { results: [], taken: 0 };
  queue.results.push(result);
  trials.set(schema, kept.set(input, queue));
}

/** The part, giving a kept result where there is one instead of running again. */
function replay(part: Zod, original: Zod, trials: TrialResults): Zod {
  const kept = trials.get(original) as Kept | undefined;
  if (!kept) return part;
  return withRun(part, (payload, context) => {
    const queue = kept.get(payload.value);
    if (!queue || queue.taken === queue.results.length) return part._zod.run(payload, context);
    const result = queue.results[queue.taken++] as Payload;
    return Object.assign(payload, result, { issues: payload.issues.concat(result.issues) });
  });
}

export function replaying(schema: Zod, trials: TrialResults): Zod {
  return trials.size ? mapParts(schema, (part, original) => replay(part, original, trials)) : schema;
}

/** Makes this part of a schema reject the text, even if it would coerce it or throw. */
export function refuseText(part: Zod, text: string, trials: TrialResults): void {
  keep(trials, part, text, reject({ value: text, issues: [] }));
}

/** Whether a union's member accepts the input. One that throws does not. */
export function tryMember(member: Zod, input: unknown, trials: TrialResults): boolean {
  const fresh = mapParts(member, (part, original) => (original === member ? part : replay(part, original, trials)));
  let result: Payload;
  try {
    result = fresh._zod.run({ value: input, issues: [] }, runContext());
  } catch (error) {
    // The parse of the whole meets this again, and names the field.
    if (isAsyncError(error)) return true;
    result = reject({ value: input, issues: [] });
  }
  keep(trials, member, input, result);
  return !result.issues.length;
}

/** `unusable`: the function was not written for this kind of input. `suspect`: `isSuspect` doubts its result. */
type Outcome = "accepted" | "rejected" | "unusable" | "suspect";

export interface PreprocessParts {
  readonly preprocess: Zod;
  /** The schema that it feeds, without its wrappers. */
  readonly core: Zod;
}

interface TrialOptions {
  isSuspect?(output: unknown): boolean;
  /** What the function gets. It may change its argument, so that is never the input itself. */
  readonly copy?: unknown;
}

/** Ends a trial before any transform or `.catch` that comes after the core has run. */
class Halt {
  constructor(readonly outcome: Outcome) {}
}

/** Runs a `z.preprocess` and the schema that it feeds. A `.catch` does not count as accepting. */
export function tryPreprocess(
  { preprocess, core }: PreprocessParts,
  input: unknown,
  trials: TrialResults,
  { isSuspect, copy = deepCopy(input) }: TrialOptions = {},
): Outcome {
  const watched = mapParts(preprocess, (part, original) => {
    if (original === preprocess) return part;
    const inner = replay(part, original, trials);
    if (original !== core) return inner;
    return withRun(inner, (payload, context) => {
      const result = inner._zod.run(payload, context);
      const wrongKind = result.issues.some(({ code, path }) => code === "invalid_type" && !(path as unknown[])?.length);
      if (result.issues.length) throw new Halt(wrongKind ? "unusable" : "rejected");
      if (isSuspect?.(result.value)) throw new Halt("suspect");
      return result;
    });
  });
  try {
    const result = watched._zod.run({ value: copy, issues: [] }, runContext());
    if (result.issues.length) return "rejected";
    keep(trials, preprocess, input, result);
    return "accepted";
  } catch (error) {
    return error instanceof Halt ? error.outcome : "unusable";
  }
}
