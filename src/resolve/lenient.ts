// Values for a program that will not run, but only show its help or complete a word.

import type { BuildResult } from "../model/field.js";
import { isOverridden, type PlainObject } from "../model/objects.js";
import { buildValue } from "./build.js";
import { isRefused, lacksRequired, type ResolvedField } from "./field.js";
import { inputOrRemapped } from "./input.js";
import { layOver } from "./overrides.js";
import type { ResolvedConfig } from "./resolve.js";

/** The value with each invalid input left to its default. It has `problems` if a required field is left with none. */
export function buildLeniently(resolved: ResolvedConfig): BuildResult {
  return resolved.fields.some(lacksRequired) ? { problems: [] } : buildWithoutBadInputs(resolved);
}

function buildWithoutBadInputs({ config, fields, overrides, trials }: ResolvedConfig): BuildResult {
  const inputs = fields.map(({ field, given, input }) => (given ? inputOrRemapped(field, given, trials) : input));
  const dropped = new Set<ResolvedField>();
  for (let bad = fields.filter(isRefused); ; ) {
    for (const each of bad) {
      dropped.add(each);
      inputs[fields.indexOf(each)] = inputOrRemapped(each.field, undefined, trials);
    }
    const built = buildValue(config, inputs, { overrides, unchecked: true, trials });
    bad = fieldsAtFault(built, fields).filter((each) => each.given && !dropped.has(each));
    if (!bad.length) return built;
  }
}

function fieldsAtFault({ problems = [] }: BuildResult, fields: readonly ResolvedField[]): ResolvedField[] {
  return problems.flatMap(({ field }) => fields[field ?? -1] ?? []);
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
    const built = buildWithoutBadInputs({ ...resolved, overrides });
    if (!built.problems) return built.value;
    missing = fieldsAtFault(built, fields);
  }
  return {};
}
