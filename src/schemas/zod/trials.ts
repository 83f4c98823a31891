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

/** Makes `core` reject this text, even if it would coerce it. */
export function refuseText(core: Zod, text: string, trials: TrialResults): void {
  keep(trials, core, text, reject({ value: text, issues: [] }));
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

/** `unusable`: the preprocessor was not written for this kind of input. */
type Outcome = "accepted" | "rejected" | "unusable";

/** Ends a trial before any transform or `.catch` that comes after the core has run. */
class Halt {
  constructor(readonly outcome: Outcome) {}
}

/** Runs a `z.preprocess` whose schema is `core` under any wrappers. A `.catch` does not count as accepting. */
export function tryPreprocess(
  { preprocess, core }: { readonly preprocess: Zod; readonly core: Zod },
  input: unknown,
  trials: TrialResults,
  isMisread: (output: unknown) => boolean = () => false,
): Outcome {
  const watched = mapParts(preprocess, (part, original) => {
    if (original === preprocess) return part;
    const inner = replay(part, original, trials);
    if (original !== core) return inner;
    return withRun(inner, (payload, context) => {
      const result = inner._zod.run(payload, context);
      const wrongKind = result.issues.some(({ code, path }) => code === "invalid_type" && !(path as unknown[])?.length);
      if (result.issues.length || isMisread(result.value)) throw new Halt(wrongKind ? "unusable" : "rejected");
      return result;
    });
  });
  try {
    const result = watched._zod.run({ value: deepCopy(input), issues: [] }, runContext());
    if (result.issues.length) return "rejected";
    keep(trials, preprocess, input, result);
    return "accepted";
  } catch (error) {
    return error instanceof Halt ? error.outcome : "unusable";
  }
}
