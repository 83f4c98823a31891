// Finds a value that was written for one member of a union, and that reaches another through a key which both have.

import type { WarningRecord } from "../diagnostics/records.js";
import type { Field } from "../model/field.js";
import { deepEqual } from "../model/objects.js";
import type { ResolvedField } from "../resolve/field.js";
import { inputOf } from "../resolve/input.js";
import type { ResolvedConfig } from "../resolve/resolve.js";
import { findBeside, type Sources } from "../sources/find-value.js";
import { type GivenValue, placeOf } from "../sources/given.js";

export function sharedKeyWarnings({ config, fields }: ResolvedConfig, sources: Sources): WarningRecord[] {
  return fields.flatMap(({ field, given, input }) => {
    if (!given || !field.onlyFor) return [];
    return field.onlyFor.flatMap(({ discriminator: at, values }): WarningRecord[] => {
      const { field: discriminator } = fields[at] as ResolvedField;
      if (discriminator.type.kind === "boolean") return [];
      const named = inputOf(discriminator, findBeside(given, discriminator, sources));
      const isOfNamed = ({ name, onlyFor }: Field): boolean =>
        name === field.name && !!onlyFor?.some((each) => each.discriminator === at && each.values.includes(named));
      const twin = values.includes(named) ? undefined : config.fields.find(isOfNamed);
      if (!twin || isOwnVariable(given, field, twin)) return [];
      const matters = sources.table.isSecret(field) || replacesOwnDefault(input, field, twin);
      return matters ? [{ kind: "other-members-value", place: placeOf(field, given), discriminator }] : [];
    });
  });
}

function isOwnVariable({ source }: GivenValue, { meta: { env } }: Field, twin: Field): boolean {
  const own = [env].flat().filter((name) => name && ![twin.meta.env].flat().includes(name));
  return source.kind === "env" && own.some((name) => source.name === name || source.name === `${name}_FILE`);
}

/** A member's own default, such as its port or URL, shows that the key means something else for each member. */
function replacesOwnDefault(input: unknown, field: Field, twin: Field): boolean {
  const own = field.fallback();
  return own !== undefined && !deepEqual(own, twin.fallback()) && !deepEqual(own, input);
}
