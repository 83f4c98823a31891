// Finds the values that were given for a union's member that is not the chosen one.

import type { Findings } from "../diagnostics/records.js";
import { describeCondition, type Field } from "../model/field.js";
import { isRefused, type ResolvedField, unmetCondition } from "../resolve/field.js";
import type { ResolvedConfig } from "../resolve/resolve.js";
import { findValue, type Sources } from "../sources/find-value.js";
import { placeOf } from "../sources/given.js";
import { sharedKeyWarnings } from "./shared-keys.js";

export function checkUnions(found: Findings, active: readonly ResolvedConfig[], sources: Sources): void {
  // The names that need no more attention: some config uses the flag, or it has been reported.
  const settled = new Set(
    active.flatMap(({ fields }) => fields.flatMap(({ field, isChosen }) => (isChosen ? field.name : []))),
  );
  for (const resolved of active) {
    const { fields, overrides, errors } = resolved;
    found.warnings.push(...sharedKeyWarnings(resolved, sources));
    for (const { field } of fields) {
      const condition = settled.has(field.name) ? undefined : unmetCondition(field, fields, overrides);
      const given = condition && findValue(field, sources);
      if (!given || isUsedByMainThread(field, sources)) continue;
      settled.add(field.name);
      const discriminator = fields[condition.discriminator] as ResolvedField;
      const isMissing = errors.some(
        (error) => error.kind === "missing-required" && error.field === discriminator.field,
      );
      if (isMissing || isRefused(discriminator)) continue;

      // The flag may belong to several members, and any of them will do.
      const texts = fields
        .flatMap((each) => (each.field.name === field.name ? (each.field.onlyFor ?? []) : []))
        .filter((each) => each.discriminator === condition.discriminator)
        .flatMap((each) => describeCondition(field.config, each).texts);
      const facts = { place: placeOf(field, given), discriminator: discriminator.field, choices: [...new Set(texts)] };
      if (given.source.kind === "argv") found.errors.push({ kind: "other-member", ...facts });
      else if (!discriminator.given && !discriminator.overridden)
        found.warnings.push({ kind: "unused-member", ...facts });
    }
  }
}

function isUsedByMainThread(field: Field, { table, binding }: Sources): boolean {
  const sharers = table.flagsOf(field, binding.route.command).flatMap((flag) => flag.fields);
  return sharers.some(({ config }) => config.isInherited);
}
