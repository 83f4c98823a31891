// Makes one config's value from what its fields were given.

import type { Issue, Source } from "../api/errors.js";
import type { Binding } from "../argv/bind.js";
import { type BuildResult, type Declaration, type Field, INVALID, type TrialResults } from "../model/field.js";
import { isOverridden, NONE, type PlainObject } from "../model/objects.js";
import { findValue, type Sources } from "../sources/find-value.js";
import type { GivenValue } from "../sources/given.js";
import { Mismatch } from "../values/mismatch.js";
import { buildValue } from "./build.js";
import { inputOf, isSameGiven } from "./input.js";
import { Wording } from "./issues.js";

export interface ResolvedConfig {
  readonly config: Declaration;
  readonly binding: Binding;
  /** The version of the table when it was made, or last found to be still right. */
  version: number;
  /** One for each field. */
  readonly given: readonly (GivenValue | undefined)[];
  /** What each of those converted to. Converting again would run the author's transforms again. */
  readonly inputs: readonly unknown[];
  readonly overrides: PlainObject | undefined;
  readonly issues: readonly Issue[];
  value: unknown;
  /** The program has seen it, so it must never change. */
  handedOut: boolean;
}

export function gatherAll(
  config: Declaration,
  sources: Sources,
  overrides: PlainObject | undefined,
): ResolvedConfig["given"] {
  return config.fields.map((field) => (isOverridden(overrides, field.path) ? undefined : findValue(field, sources)));
}

/** Whether `meta.required` is unmet. */
function lacks({ meta, path }: Field, given: GivenValue | undefined, overrides: PlainObject | undefined): boolean {
  return !!meta.required && !given && !isOverridden(overrides, path);
}

export function resolveConfig(
  config: Declaration,
  sources: Sources,
  overrides: PlainObject | undefined,
): ResolvedConfig {
  const given = gatherAll(config, sources, overrides);
  const trials: TrialResults = new Map();
  const inputs = config.fields.map((field, i) => inputOf(field, given[i], trials));
  const isFaulty = (field: Field, i: number): boolean =>
    inputs[i] instanceof Mismatch || !!given[i]?.issue || lacks(field, given[i], overrides);
  const faulty = config.fields.some(isFaulty) ? config.fields.map(isFaulty) : undefined;
  const usable = faulty ? inputs.map((input, i) => (faulty[i] ? INVALID : input)) : inputs;
  const { value, problems } = buildValue(config, usable, { overrides, trials });
  const issues = faulty || problems ? new Wording(config, given, inputs, sources).all(faulty ?? NONE, problems) : NONE;
  const { binding, table } = sources;
  return { config, binding, version: table.version, given, inputs, overrides, issues, value, handedOut: false };
}

/** Whether a sound read would come out the same with what is declared now. */
export function isStillRight({ config, given, overrides, issues }: ResolvedConfig, sources: Sources): boolean {
  return !issues.length && gatherAll(config, sources, overrides).every((now, i) => isSameGiven(given[i], now));
}

export function sourcesOf({ config, given, overrides }: ResolvedConfig): Record<string, Source> {
  const sourceOf = ({ path }: Field, i: number): Source =>
    given[i]?.source ?? { kind: isOverridden(overrides, path) ? "override" : "default" };
  return Object.fromEntries(config.fields.map((field, i) => [field.key, { ...sourceOf(field, i) }]));
}

/** The value with each invalid input left to its default. It has `problems` if a required field is left with none. */
export function buildLeniently({ config, given, overrides }: ResolvedConfig): BuildResult {
  const trials: TrialResults = new Map();
  const inputs = config.fields.map((field, i) => inputOf(field, given[i], trials));
  for (const [i, field] of config.fields.entries()) {
    if (inputs[i] instanceof Mismatch || given[i]?.issue) inputs[i] = undefined;
    if (lacks(field, given[i], overrides)) return { problems: [{ field: i }] };
  }
  for (;;) {
    const built = buildValue(config, inputs, { overrides, unchecked: true, trials });
    const faulty = built.problems?.filter(({ field }) => field !== undefined && inputs[field] !== undefined);
    if (!faulty?.length) return built;
    for (const { field } of faulty) inputs[field as number] = undefined;
  }
}
