// `conflicts` and `requires`.

import type { Issue } from "../api/errors.js";
import type { FlagTable } from "../declare/table.js";
import { type Field, labelOf } from "../model/field.js";
import { isOverridden } from "../model/objects.js";
import { inputOf } from "../resolve/input.js";
import type { ResolvedConfig } from "../resolve/resolve.js";
import { type GivenValue, placeOf } from "../sources/given.js";

export function hasRelations(reads: readonly ResolvedConfig[]): boolean {
  return reads.some(({ config }) => config.fields.some(({ meta }) => meta.conflicts || meta.requires));
}

export function checkRelations(reads: readonly ResolvedConfig[], table: FlagTable): Issue[] {
  const fields = reads.flatMap(({ config, given, overrides }) =>
    config.fields.map((field, i) => ({
      field,
      given: isLeftOff(field, given[i]) ? undefined : given[i],
      overridden: isOverridden(overrides, field.path),
    })),
  );
  const givenByName = new Map(fields.filter(({ given }) => given).map((each) => [each.field.name, each]));
  const overridden = new Set(fields.filter((each) => each.overridden).map(({ field }) => field.name));
  const canonical = (name: string): string =>
    table.findEverywhere(`--${name}`).find((match) => !match.negated)?.field.name ?? name;
  const mention = (field: Field, given: GivenValue | undefined): string =>
    given?.source.kind === "argv" ? labelOf(field) : `${labelOf(field)} (from ${placeOf(field, given)})`;

  const issues: Issue[] = [];
  const pairs = new Set<string>();
  for (const { field, given } of fields) {
    if (!given) continue;
    const about = { flag: labelOf(field), source: given.source, config: field.config.name };
    for (const name of field.meta.conflicts?.map(canonical) ?? []) {
      const other = givenByName.get(name);
      const pair = [field.name, name].sort().join(" ");
      if (!other || name === field.name || pairs.has(pair)) continue;
      pairs.add(pair);
      issues.push({
        code: "conflict",
        message: `${mention(field, given)} cannot be used with ${mention(other.field, other.given)}`,
        ...about,
      });
    }
    for (const name of field.meta.requires?.map(canonical) ?? []) {
      if (givenByName.has(name) || overridden.has(name)) continue;
      const needed = table.findEverywhere(`--${name}`)[0]?.field;
      issues.push({
        code: "missing-dependency",
        message: `${mention(field, given)} also needs ${needed ? labelOf(needed) : `--${name}`}`,
        ...about,
      });
    }
  }
  return issues;
}

/** A switch that is given as false changes nothing, unless it is on by default. */
function isLeftOff(field: Field, given: GivenValue | undefined): boolean {
  const { type } = field;
  if (type.kind !== "boolean" || !given) return false;
  const means = (on: boolean, value: unknown): boolean =>
    value === on || !!type.known?.[Number(on)]?.some((word) => word.toLowerCase() === String(value).toLowerCase());
  return means(false, inputOf(field, given)) && !means(true, field.fallback());
}
