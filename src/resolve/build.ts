// Hands a config's inputs to its schema, and finishes the value.

import type { BuildResult, Declaration, SchemaProblem, TrialResults } from "../model/field.js";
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
  if (built.problems) built = meetMissing(built.problems, config, inputs, options);
  if (built.problems) return built;
  const value = overrides ? layOver(built.value, overrides, config) : built.value;
  return { value: isPlain(value) || Array.isArray(value) ? Object.freeze(value) : value };
}

/** Meets the missing fields that a schema cannot know to be met. */
function meetMissing(
  problems: readonly SchemaProblem[],
  config: Declaration,
  inputs: readonly unknown[],
  { overrides, unchecked }: BuildOptions,
): BuildResult {
  const lacking = problems.map(({ field }) => (field === undefined || inputs[field] !== undefined ? -1 : field));
  // After a transform of the whole object, nothing tells which field an override stands for.
  if (overrides && config.reshaped && !lacking.includes(-1)) return {};
  // A count that never occurs is zero, which an older copy's reader does not know.
  const zeros = lacking.filter((i) => config.fields[i]?.type.kind === "count");
  if (!zeros.length) return { problems };
  return config.build(
    inputs.map((input, i) => (zeros.includes(i) ? 0 : input)),
    overrides,
    unchecked,
  );
}
