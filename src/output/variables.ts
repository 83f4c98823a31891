// Explains once, under the flags, the variables that follow from `envPrefix`. Each row is then shorter.

import type { FlagDescription } from "../api/description.js";
import { envName } from "../model/names.js";

/** The flag with only the variables that it names itself. `NAME_FILE` alone would look like the only way, so it keeps `NAME`. */
export function withoutDerivedVariable(flag: FlagDescription, prefix: string): FlagDescription {
  const derived = envName(prefix, flag.name);
  return flag.env.includes(`${derived}_FILE`) ? flag : { ...flag, env: flag.env.filter((name) => name !== derived) };
}

export function variablesNote(flags: readonly FlagDescription[], prefix: string): string | undefined {
  const hasDerived = ({ env, name }: FlagDescription): boolean => env.includes(envName(prefix, name));
  const label = ({ positional, placeholder, name }: FlagDescription): string =>
    positional ? `<${placeholder ?? name}>` : `--${name}`;
  const declared = flags.filter(({ configs, positional, argvOnly }) => configs.length && !(positional && argvOnly));
  const regular = declared.filter(hasDerived);
  const example = regular.find(({ positional }) => !positional) ?? regular[0];
  if (!example) return undefined;
  // A flag that names its own variable has that in its row.
  const exceptions = declared.filter(({ env }) => !env.length);
  const sample = `${envName(prefix, example.name)} for ${label(example)}`;
  if (regular.length === 1) return `You can also set ${sample}.`;
  if (exceptions.length > regular.length)
    return `Variables can set ${regular.map(label).join(", ")}, such as ${sample}.`;
  return `A variable can set each flag, such as ${sample}${exceptions.length ? `. There is none for ${exceptions.map(label).join(", ")}` : ""}.`;
}
