import { DefinitionError } from "../api/errors.js";
import { valueAt } from "../model/objects.js";
import { findValue, type Sources } from "../sources/find-value.js";
import type { State } from "./state.js";

/** What each secret field was given or has as its default, and what the program got for it. No transform runs. */
export function secretValuesOf(state: State): unknown[] {
  const { table } = state.declared;
  const sources = table.secrets.size ? sourcesIfSettled(state) : undefined;
  return table.configs.flatMap((config) => {
    const value = state.session.resolved.get(config)?.value;
    return config.fields
      .filter((field) => table.isSecret(field))
      .map((field) => [(sources && findValue(field, sources)?.raws) ?? field.fallback(), valueAt(value, field.path)]);
  });
}

function sourcesIfSettled({ session }: State): Sources | undefined {
  try {
    return session.openSources(session.bindingForReads()).sources;
  } catch (error) {
    // An async loader has not settled, so the program has read no config either.
    if (error instanceof DefinitionError) return undefined;
    throw error;
  }
}
