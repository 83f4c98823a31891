// Hands a config's inputs to its schema, and finishes the value.

import type { BuildResult, Declaration, TrialResults } from "../model/field.js";
import { isPlain, type PlainObject } from "../model/objects.js";
import { layOver } from "./overrides.js";

interface BuildOptions {
  readonly overrides: PlainObject | undefined;
  /** Skips the refinements that span fields. */
  readonly unchecked?: boolean;
  readonly trials?: TrialResults;
}

export function buildValue(config: Declaration, inputs: readonly unknown[], options: BuildOptions): BuildResult {
  const { overrides, unchecked, trials } = options;
  let built = config.build(inputs, overrides, unchecked, trials);
  if (built.problems) {
    const missing = built.problems.flatMap(({ field }) =>
      field === undefined || inputs[field] !== undefined ? [] : field,
    );
    // After a transform of the whole object, an override cannot be matched to a field. It may stand for the missing ones.
    const isOverriddenWhole = overrides && config.reshaped && missing.length === built.problems.length;
    built = isOverriddenWhole ? {} : (retryWithZeroCounts(config, inputs, missing, options) ?? built);
  }
  if (built.problems) return built;
  const value = overrides ? layOver(built.value, overrides, config) : built.value;
  return { value: isPlain(value) || Array.isArray(value) ? Object.freeze(value) : value };
}

/** A count that was never typed is 0. A schema that an older copy of the package read reports it as missing. */
function retryWithZeroCounts(
  config: Declaration,
  inputs: readonly unknown[],
  missing: readonly number[],
  { overrides, unchecked }: BuildOptions,
): BuildResult | undefined {
  const counts = missing.filter((index) => config.fields[index]?.type.kind === "count");
  if (!counts.length) return undefined;
  const withZeros = inputs.map((input, index) => (counts.includes(index) ? 0 : input));
  return config.build(withZeros, overrides, unchecked);
}
