// Values for a program that will not run, but only show its help or complete a word.

import type { BuildResult } from "../model/field.js";
import { isOverridden, type PlainObject } from "../model/objects.js";
import { buildValue } from "./build.js";
import { isRefused, lacksRequired } from "./field.js";
import { inputOf } from "./input.js";
import { layOver } from "./overrides.js";
import type { ResolvedConfig } from "./resolve.js";

/** The value with each invalid input left to its default. It has `problems` if a required field is left with none. */
export function buildLeniently(resolved: ResolvedConfig): BuildResult {
  return resolved.fields.some(lacksRequired) ? { problems: [] } : buildWithoutBadInputs(resolved);
}

function buildWithoutBadInputs({ config, fields, overrides, trials }: ResolvedConfig): BuildResult {
  const inputs = fields.map((each) => (isRefused(each) ? undefined : inputOf(each.field, each.given, trials)));
  for (;;) {
    const built = buildValue(config, inputs, { overrides, unchecked: true, trials });
    const rejected = built.problems?.flatMap(({ field }) => field ?? []).filter((index) => inputs[index] !== undefined);
    if (!rejected?.length) return built;
    for (const index of rejected) inputs[index] = undefined;
  }
}

/** For a `complete` function. What is missing is `undefined`, and so is an object that cannot be built without it. */
export function buildPartially(resolved: ResolvedConfig): unknown {
  const { config, fields } = resolved;
  let { overrides } = resolved;
  let missing = fields.filter(lacksRequired);
  for (let round = 0; round <= fields.length; round++) {
    for (const { field } of missing) {
      const gap = isOverridden(overrides, field.path) ? field.path.slice(0, -1) : field.path;
      if (!gap.length) return {};
      overrides = layOver(
        overrides,
        gap.reduceRight<PlainObject | undefined>((inner, key) => ({ [key]: inner }), undefined) ?? {},
        config,
      );
    }
    const { value, problems } = buildWithoutBadInputs({ ...resolved, overrides });
    if (!problems) return value;
    missing = problems.flatMap(({ field }) => fields[field ?? -1] ?? []);
  }
  return {};
}
