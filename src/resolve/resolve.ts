// Makes one config's value from what its fields were given.

import type { Source } from "../api/errors.js";
import type { ErrorRecord } from "../diagnostics/records.js";
import { type Declaration, INVALID, type TrialResults, titleOf } from "../model/field.js";
import { NONE, type PlainObject } from "../model/objects.js";
import { invalidDefinition } from "../model/options.js";
import type { Sources } from "../sources/find-value.js";
import type { GivenValue } from "../sources/given.js";
import { buildValue } from "./build.js";
import { isSameGiven } from "./compare.js";
import { findValueErrors } from "./errors.js";
import { givenNow, isRefused, type ResolvedField, resolveFields } from "./field.js";

export interface ResolvedConfig {
  readonly config: Declaration;
  /** What it was made from. */
  readonly sources: Sources;
  /** The sources with which it was last found to be still right, and the version of their flag table then. */
  checkedWith: Sources;
  version: number;
  readonly fields: readonly ResolvedField[];
  readonly overrides: PlainObject | undefined;
  readonly errors: readonly ErrorRecord[];
  readonly trials: TrialResults;
  value: unknown;
  /** The program has seen the value, so it must never change. */
  handedOut: boolean;
}

export function resolveConfig(
  config: Declaration,
  sources: Sources,
  overrides: PlainObject | undefined,
): ResolvedConfig {
  const trials: TrialResults = new Map();
  return buildConfig(config, sources, { fields: resolveFields(config, sources, overrides, trials), overrides, trials });
}

export function buildConfig(
  config: Declaration,
  sources: Sources,
  { fields, overrides, trials }: Pick<ResolvedConfig, "fields" | "overrides" | "trials">,
): ResolvedConfig {
  const inputs = fields.map((each) => (isRefused(each) ? INVALID : each.input));
  const { value, problems } = buildValue(config, inputs, { overrides, trials });
  const errors = problems || fields.some(isRefused) ? findValueErrors({ config, fields, sources }, problems) : NONE;
  for (const error of errors) refuseRemappedDefault(error);
  const { version } = sources.table;
  return { config, sources, checkedWith: sources, version, fields, overrides, errors, trials, value, handedOut: false };
}

/** Such a default is the author's mistake, and not the user's. */
function refuseRemappedDefault(error: ErrorRecord): void {
  if (error.kind !== "invalid-value") return;
  const { field, source } = error.place;
  if (source || field.remappedDefault === undefined) return;
  const reason = (!field.meta.secret && error.explanation?.text) || `expected ${error.expected}`;
  throw invalidDefinition(`remap of ${titleOf(field.config)}`, `"${field.key}" refuses its new default: ${reason}`);
}

export function isUpToDate({ checkedWith, version }: ResolvedConfig, sources: Sources): boolean {
  return checkedWith === sources && version === sources.table.version;
}

export function markUpToDate(resolved: ResolvedConfig, sources: Sources): ResolvedConfig {
  return Object.assign(resolved, { checkedWith: sources, version: sources.table.version });
}

/** The fields that the sources give something else, with all that is declared now. */
export function changedFields(
  { fields }: ResolvedConfig,
  sources: Sources,
): { readonly before: ResolvedField; readonly now: GivenValue | undefined }[] {
  return fields.flatMap((before) => {
    const now = givenNow(before, sources);
    return isSameGiven(before.given, now) ? NONE : { before, now };
  });
}

export function sourceOf({ given, overridden }: ResolvedField): Source {
  return given ? { ...given.source } : { kind: overridden ? "override" : "default" };
}

export function sourcesOf({ fields }: ResolvedConfig): Record<string, Source> {
  return Object.fromEntries(fields.filter((each) => each.isChosen).map((each) => [each.field.key, sourceOf(each)]));
}
