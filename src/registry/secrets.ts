import { valueAt } from "../model/objects.js";
import { findValue } from "../sources/find-value.js";
import type { State } from "./state.js";

/** What each secret field was given or has as its default, and what the program got for it. No transform runs. */
export function secretValuesOf(state: State): unknown[] {
  const { table } = state.declared;
  // Until an async loader has settled, the program has read no config either.
  const sources = table.secrets.size ? state.session.sourcesIfSettled() : undefined;
  return table.configs.flatMap((config) => {
    const value = state.session.resolved.get(config)?.value;
    return config.fields
      .filter((field) => table.isSecret(field))
      .map((field) => [(sources && findValue(field, sources)?.raws) ?? field.fallback(), valueAt(value, field.path)]);
  });
}
