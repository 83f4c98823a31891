// `conflicts` and `requires`.

import type { FlagTable } from "../declare/table.js";
import type { ErrorRecord } from "../diagnostics/records.js";
import { labelOf } from "../model/field.js";
import type { ResolvedField } from "../resolve/field.js";
import { inputOf } from "../resolve/input.js";
import type { ResolvedConfig } from "../resolve/resolve.js";
import { placeOf } from "../sources/given.js";

export function checkRelations(configs: readonly ResolvedConfig[], table: FlagTable): ErrorRecord[] {
  const fields = configs.flatMap((resolved) => resolved.fields);
  const subjects = fields.filter((each) => (each.field.meta.conflicts || each.field.meta.requires) && isInUse(each));
  if (!subjects.length) return [];
  const inUse = new Map(fields.filter(isInUse).map((each) => [each.field.name, each]));
  const overridden = new Set(fields.filter((each) => each.overridden).map(({ field }) => field.name));
  const canonical = (name: string): string =>
    table.findEverywhere(`--${name}`).find((match) => !match.negated)?.field.name ?? name;

  const errors: ErrorRecord[] = [];
  const pairs = new Set<string>();
  for (const { field, given } of subjects) {
    const place = placeOf(field, given);
    for (const name of field.meta.conflicts?.map(canonical) ?? []) {
      const other = inUse.get(name);
      const pair = [field.name, name].sort().join(" ");
      if (!other || name === field.name || pairs.has(pair)) continue;
      pairs.add(pair);
      errors.push({ kind: "conflict", place, other: placeOf(other.field, other.given) });
    }
    for (const name of field.meta.requires?.map(canonical) ?? []) {
      if (inUse.has(name) || overridden.has(name)) continue;
      const needed = table.findEverywhere(`--${name}`)[0]?.field;
      errors.push({ kind: "missing-dependency", place, needed: needed ? labelOf(needed) : `--${name}` });
    }
  }
  return errors;
}

/** A switch that is given as false changes nothing, unless it is on by default. */
function isInUse({ field, given }: ResolvedField): boolean {
  const { type } = field;
  if (type.kind !== "boolean" || !given) return !!given;
  const means = (on: boolean, value: unknown): boolean =>
    value === on || !!type.known?.[Number(on)]?.some((word) => word.toLowerCase() === String(value).toLowerCase());
  return !means(false, inputOf(field, given)) || means(true, field.fallback());
}
