// Resolves a config for a reload. One whose inputs are the same keeps its value, so that its transforms do not run.

import type { Declaration, TrialResults } from "../model/field.js";
import { deepEqual, type PlainObject } from "../model/objects.js";
import type { Sources } from "../sources/find-value.js";
import { inputOrDefault } from "./compare.js";
import { givenNow, isRefused, type ResolvedField, resolveFields } from "./field.js";
import { buildConfig, changedFields, markUpToDate, type ResolvedConfig } from "./resolve.js";

interface Earlier {
  /** What the fields had, if the earlier inputs were read at all. */
  readonly before: readonly ResolvedField[] | undefined;
  readonly kept: ResolvedConfig | undefined;
}

/** `names` are those of the flags that have changed. */
export function resolveAgain(
  config: Declaration,
  sources: Sources,
  overrides: PlainObject | undefined,
  { before, kept }: Earlier,
): { resolved: ResolvedConfig; names: string[] } {
  const trials: TrialResults = new Map();
  const usable = kept?.errors.length ? undefined : kept;
  const fields =
    usable && !changedFields(usable, sources).length
      ? usable.fields.map((each) => ({ ...each, given: givenNow(each, sources) }))
      : resolveFields(config, sources, overrides, trials);
  const names = before ? changedNames(before, fields) : [];
  if (usable && !names.length && !fields.some(isRefused))
    return { resolved: markUpToDate({ ...usable, sources, fields }, sources), names };
  const resolved = buildConfig(config, sources, { fields, overrides, trials });
  resolved.handedOut = !!kept?.handedOut;
  return { resolved, names };
}

function changedNames(before: readonly ResolvedField[], now: readonly ResolvedField[]): string[] {
  // By name, since a union's flag may be another member's field now.
  const byName = (fields: readonly ResolvedField[]): Map<string, ResolvedField> =>
    new Map(fields.filter(({ isChosen }) => isChosen).map((each) => [each.field.name, each]));
  const valueIn = (each: ResolvedField | undefined): unknown => each && inputOrDefault(each.field, each.input);
  const earlier = byName(before);
  const later = byName(now);
  return [...new Set([...earlier.keys(), ...later.keys()])].filter((name) => {
    const [a, b] = [earlier, later].map((fields) => fields.get(name));
    const isSame = a?.field === b?.field && deepEqual(a?.input, b?.input);
    return !isSame && !deepEqual(valueIn(a), valueIn(b));
  });
}
