import type { Declaration, Field, MemberCondition, TrialResults } from "../model/field.js";
import { isOverridden, type PlainObject, valueAt } from "../model/objects.js";
import { findValue, type Sources } from "../sources/find-value.js";
import type { GivenValue } from "../sources/given.js";
import { Mismatch } from "../values/mismatch.js";
import { inputOrRemapped } from "./input.js";

/** One field of a config that has been resolved. */
export interface ResolvedField {
  readonly field: Field;
  readonly given: GivenValue | undefined;
  /** What `given` converted to. It is kept because converting again would run the author's transforms again. */
  readonly input: unknown;
  readonly overridden: boolean;
  /** False for a field of a union's member that was not chosen. Such a field is given nothing. */
  readonly isChosen: boolean;
}

export function resolveFields(
  config: Declaration,
  sources: Sources,
  overrides: PlainObject | undefined,
  trials: TrialResults,
): ResolvedField[] {
  const fields: ResolvedField[] = [];
  for (const field of config.fields) {
    const isChosen = !field.onlyFor || !unmetCondition(field, fields, overrides);
    const overridden = isChosen && isOverridden(overrides, field.path);
    const given = isChosen && !overridden ? findValue(field, sources) : undefined;
    const input = isChosen && !overridden ? inputOrRemapped(field, given, trials) : undefined;
    fields.push({ field, given, input, overridden, isChosen });
  }
  return fields;
}

/** For a field of a union's member: the outermost discriminator that chooses another member, or none. */
export function unmetCondition(
  { onlyFor }: Field,
  fields: readonly ResolvedField[],
  overrides: PlainObject | undefined,
): MemberCondition | undefined {
  return onlyFor?.find(({ discriminator, values }) => {
    const { field, input } = fields[discriminator] as ResolvedField;
    return !values.includes(valueAt(overrides, field.path) ?? input ?? field.fallback());
  });
}

/** What the sources give for the field with all that is declared now. */
export function givenNow({ field, overridden, isChosen }: ResolvedField, sources: Sources): GivenValue | undefined {
  return isChosen && !overridden ? findValue(field, sources) : undefined;
}

/** Whether `meta.required` is unmet. The schema knows nothing of that option. */
export function lacksRequired({ field, given, overridden, isChosen }: ResolvedField): boolean {
  return !!field.meta.required && isChosen && !given && !overridden;
}

/** Whether the field is wrong whatever its schema says. */
export function isRefused(resolved: ResolvedField): boolean {
  return resolved.input instanceof Mismatch || !!resolved.given?.error || lacksRequired(resolved);
}
