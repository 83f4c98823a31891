// Finds what was given for a field, from the source that wins: argv, then env, then the files.

import type { Binding } from "../argv/bind.js";
import { fileKeysOf } from "../declare/file-keys.js";
import type { FlagTable } from "../declare/table.js";
import type { Field } from "../model/field.js";
import { type Flag, oldNamesOf } from "../model/flag.js";
import { envName, kebab } from "../model/names.js";
import { NONE } from "../model/objects.js";
import { covers, isActive, parentPath } from "../model/scope.js";
import { type ConfigFile, type Entries, type Entry, isSetting, repeatedKey } from "./config-file.js";
import type { EnvFile } from "./env-file.js";
import { fromArgv } from "./from-argv.js";
import { type GivenValue, refusingStrayQuote } from "./given.js";
import { fileVariablesOf, type SecretFiles, secretFrom } from "./secret-files.js";
import {
  envNamesFor,
  fromEnvFile,
  fromVariables,
  isListedBefore,
  type Variables,
  variableSources,
} from "./variables.js";

/** The inputs of one run, as far as the declarations so far can read them. */
export interface Sources {
  readonly table: FlagTable;
  readonly binding: Binding;
  /** What the binding was made from. It is another array after `setArgv`. */
  readonly argv: readonly string[];
  cwd(): string;
  readonly envPrefix: string | undefined;
  readonly variables: Variables;
  readonly envFiles: readonly EnvFile[];
  /** Present under `secretFiles`. */
  readonly secretFiles: SecretFiles | undefined;
  /** What argv or a variable gives for `--config`. */
  readonly namedFiles: GivenValue | undefined;
  /** The config files, the last one winning. */
  readonly files: readonly ConfigFile[];
}

export function findValue(field: Field, sources: Sources): GivenValue | undefined {
  const { table, binding, files } = sources;
  const command = binding.route.command.path;
  const flags = table.flagsOf(field, binding.route.command);
  const active = isActive(field.config, command);
  const given = active ? fromArgv(field, flags, table, binding) : undefined;
  if (given || field.meta.argvOnly) return given;
  const names = envNamesFor(field, flags, sources.envPrefix);
  const variable = names.length ? fromEnvironment(field, names, sources) : undefined;
  return variable ?? (files.length ? fromFiles(flags, table, files, active ? command : undefined) : undefined);
}

/** The variables that set the field, best first. */
export function variablesOf(field: Field, { table, binding, envPrefix }: Sources): readonly string[] {
  return envNamesFor(field, table.flagsOf(field, binding.route.command), envPrefix);
}

/** What the one source that gave `given` has for another field, whether or not a higher source has something too. */
export function findBeside(given: GivenValue, field: Field, sources: Sources): GivenValue | undefined {
  const { table, binding, variables, envFiles, envPrefix } = sources;
  const { command } = binding.route;
  const flags = table.flagsOf(field, command);
  if (given.file) return fromFiles(flags, table, [given.file], command.path);
  if (given.source.kind !== "env") return undefined;
  const names = [...envNamesFor(field, flags, envPrefix), ...oldVariablesOf(field, sources)];
  const envFile = envFiles.find(({ path }) => path === given.source.file);
  return envFile ? fromEnvFile(names, envFile) : variables.firstOf(names);
}

/** The variables that the field's old names derive. */
export function oldVariablesOf(field: Field, sources: Sources): readonly string[] {
  const { table, binding, envPrefix } = sources;
  if (!table.hasOldNames || !envPrefix) return NONE;
  const flags = table.flagsOf(field, binding.route.command);
  const derives = flags.some((flag) => flag.variables.includes(undefined));
  if (!derives || !variablesOf(field, sources).includes(envName(envPrefix, field.name))) return NONE;
  return flags.flatMap(oldNamesOf).map((name) => envName(envPrefix, name));
}

function fromEnvironment(field: Field, current: readonly string[], sources: Sources): GivenValue | undefined {
  const { table, binding, variables, envFiles, secretFiles } = sources;
  const old = oldVariablesOf(field, sources);
  const names = [...current, ...old];
  if (!secretFiles || !table.isSecret(field)) return fromVariables(names, variables, envFiles);
  const command = binding.route.command.path;
  const scope = isActive(field.config, command) ? command : (field.config.scopes[0] as string);
  const fileNames = fileVariablesOf(names, table, scope, sources.envPrefix);
  const choices = table.flagsOf(field, binding.route.command).flatMap((flag) => flag.variables);
  for (const name of current) choices.push([name, ...old]);
  for (const source of variableSources(variables, envFiles)) {
    const direct = source(names);
    const naming = source(fileNames);
    const directName = direct?.source.name ?? "";
    const namingName = naming?.source.name?.replace(/_FILE$/, "") ?? "";
    if (isListedBefore(directName, namingName, choices)) return direct;
    const rival = isListedBefore(namingName, directName, choices) ? undefined : direct;
    const given = secretFrom(field, rival, naming && refusingStrayQuote(field, naming), secretFiles) ?? direct;
    if (given) return given;
  }
  return undefined;
}

/** In each file, the sections that hold for `command` come before the outer keys. An inactive config has no `command`. */
function fromFiles(
  flags: readonly Flag[],
  table: FlagTable,
  files: readonly ConfigFile[],
  command: string | undefined,
): GivenValue | undefined {
  const scope = command ?? flags[0]?.scope;
  for (const file of files.toReversed()) {
    for (let path = command; path; path = parentPath(path)) {
      const section = file.sections.get(path);
      if (!section) continue;
      const flagsOfSection = flags.filter((flag) => covers(flag, path));
      const given = fromEntries(flagsOfSection, file, section.entries, (entry) => isSetting(entry, table, path));
      if (given) return given;
    }
    const given = fromEntries(flags, file, file.entries, (entry) => isSetting(entry, table, scope));
    if (given) return given;
  }
  return undefined;
}

function fromEntries(
  flags: readonly Flag[],
  file: ConfigFile,
  entries: Entries,
  holdsValue: (entry: Entry) => boolean,
): GivenValue | undefined {
  // During a roll-out a file has both names, and the newer one wins.
  for (const keys of [flags.flatMap(fileKeysOf), ...flags.flatMap(oldNamesOf).map((name) => [kebab(name)])]) {
    const settings = [...new Set(keys)].flatMap((key) => entries.get(key) ?? []).filter(holdsValue);
    const [entry, again] = settings.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
    if (!entry || (entry.value === null && !again)) continue;
    const error = again && repeatedKey(file, entry, again);
    return { source: { kind: "file", name: file.path }, raws: [entry.value], file, entry, line: entry.line, error };
  }
  return undefined;
}
