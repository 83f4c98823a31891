import type { Declaration, Field, TrialResults } from "../model/field.js";
import { isOverridden, type PlainObject } from "../model/objects.js";
import { findValue, type Sources } from "../sources/find-value.js";
import type { GivenValue } from "../sources/given.js";
import { Mismatch } from "../values/mismatch.js";
import { inputOf } from "./input.js";

/** One field of a config that has been resolved. */
export interface ResolvedField {
  readonly field: Field;
  readonly given: GivenValue | undefined;
  /** What `given` converted to. It is kept because converting again would run the author's transforms again. */
  readonly input: unknown;
  readonly overridden: boolean;
}

export function resolveFields(
  config: Declaration,
  sources: Sources,
  overrides: PlainObject | undefined,
  trials: TrialResults,
): ResolvedField[] {
  return config.fields.map((field) => {
    const overridden = isOverridden(overrides, field.path);
    const given = overridden ? undefined : findValue(field, sources);
    return { field, given, input: inputOf(field, given, trials), overridden };
  });
}

/** What the sources give for the field with all that is declared now. */
export function givenNow({ field, overridden }: ResolvedField, sources: Sources): GivenValue | undefined {
  return overridden ? undefined : findValue(field, sources);
}

/** Whether `meta.required` is unmet. The schema knows nothing of that option. */
export function lacksRequired({ field, given, overridden }: ResolvedField): boolean {
  return !!field.meta.required && !given && !overridden;
}

/** Whether the field is wrong whatever its schema says. */
export function isRefused(resolved: ResolvedField): boolean {
  return resolved.input instanceof Mismatch || !!resolved.given?.error || lacksRequired(resolved);
}
