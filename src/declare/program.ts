// The program's own options.

import type { DefinitionError } from "../api/errors.js";
import type { ConfigFileOptions, ProgramSpec } from "../api/specs.js";
import { isShort } from "../model/names.js";
import { deepEqual, isPlain } from "../model/objects.js";
import {
  among,
  BOOLEAN,
  checkOptions,
  either,
  FUNCTION,
  filledListOf,
  invalidDefinition,
  listOf,
  mergeOptions,
  NAME,
  OBJECT,
  OPT_OUT,
  oneOrList,
  type Rules,
  SHORT,
  SYNC_FUNCTION,
  TEXT,
} from "../model/options.js";
import { checkRemap } from "./remap.js";

/** The options that the program and a command both have. */
export const COMMAND_LINE_RULES = {
  usage: { ...TEXT, since: 2 },
  examples: { ...listOf(TEXT), since: 2 },
  footer: { ...TEXT, since: 2, isInUse: Boolean },
  allowUnknown: { ...BOOLEAN, since: 2 },
  passThrough: { ...BOOLEAN, since: 2, beforeReads: true },
};

const FILE_RULES: Rules<ConfigFileOptions> = {
  flag: NAME,
  short: SHORT,
  search: listOf(TEXT),
  merge: { ...BOOLEAN, since: 3 },
  parsers: {
    expected: 'an object of functions by extension, such as { ".yaml": YAML.parse }',
    test: (value) =>
      isPlain(value) && Object.entries(value).every(([key, parse]) => key[0] === "." && typeof parse === "function"),
  },
  env: { ...NAME, since: 2 },
  negatable: { ...BOOLEAN, since: 2 },
  unknownKeys: {
    ...among('"error", "warn" or "ignore"', "error", "warn", "ignore"),
    since: 5,
    isInUse: (value) => value !== "error",
  },
  loader: { ...FUNCTION, since: 2 },
};

const LETTERS = oneOrList({ expected: "one letter, digit or ?", test: (value) => value === "?" || isShort(value) });

export const PROGRAM_RULES: Rules<ProgramSpec> = {
  name: TEXT,
  version: TEXT,
  description: TEXT,
  ...COMMAND_LINE_RULES,
  // The program had these two before commands did.
  examples: listOf(TEXT),
  allowUnknown: BOOLEAN,
  clusters: { ...OPT_OUT, since: 2 },
  dialect: { expected: '"yargs"', test: (value) => value === "yargs", since: 3, beforeReads: true },
  shorts: { ...OBJECT, since: 2, nested: { version: LETTERS, help: LETTERS } },
  envPrefix: { ...NAME, beforeReads: true },
  envFiles: { ...listOf(TEXT), since: 2, beforeReads: true },
  secretFiles: { ...BOOLEAN, since: 3, beforeReads: true },
  workers: { ...BOOLEAN, since: 3 },
  signals: {
    ...either(BOOLEAN, filledListOf(among('"SIGINT", "SIGTERM" or "SIGHUP"', "SIGINT", "SIGTERM", "SIGHUP"))),
    since: (value) => (value === true ? 4 : 5),
  },
  configFile: {
    expected: "true, false or an object",
    test: (value) => typeof value === "boolean" || isPlain(value),
    nested: FILE_RULES,
    beforeReads: true,
  },
  onError: { ...SYNC_FUNCTION, since: 5 },
  formatHelp: { ...SYNC_FUNCTION, since: 5 },
  printConfig: BOOLEAN,
  responseFiles: { ...BOOLEAN, beforeReads: true },
  remap: OBJECT,
  completion: BOOLEAN,
};

export function checkProgram(spec: ProgramSpec): ProgramSpec {
  checkOptions(spec, PROGRAM_RULES, "defineProgram");
  if (isPlain(spec.configFile)) checkFileOptions(spec.configFile, "defineProgram, configFile");
  for (const [name, remap] of Object.entries(spec.remap ?? {})) checkRemap(name, remap);
  return spec;
}

function checkFileOptions(options: ConfigFileOptions, where: string): void {
  const { loader, search, parsers, negatable, flag } = options;
  if (loader && (search || parsers))
    throw invalidDefinition(where, '"loader" takes the place of "search" and "parsers"');
  if (options.merge && !search) throw invalidDefinition(where, '"merge" needs "search"');
  if (negatable && flag?.startsWith("no-")) throw invalidDefinition(where, `--${flag} cannot be negated`);
}

export function mergeProgram(earlier: ProgramSpec, later: ProgramSpec): ProgramSpec {
  const { remap, shorts } = later;
  return {
    ...mergeOptions(earlier, later),
    remap: mergeOptions(earlier.remap, remap),
    shorts: mergeOptions(earlier.shorts, shorts),
  };
}

/** Once a config has been read, the options that decide what it was given must stay. */
export function checkUnchangedSources(earlier: ProgramSpec, later: ProgramSpec): void {
  for (const option of Object.keys(later) as (keyof ProgramSpec)[]) {
    if (!PROGRAM_RULES[option].beforeReads) continue;
    if (!deepEqual(later[option] || false, earlier[option] || false)) throw setAfterRead("defineProgram", option);
  }
}

export function setAfterRead(call: string, option: string): DefinitionError {
  return invalidDefinition(
    call,
    `"${option}" is set after a config was read without it; call ${call} in a module that is imported first`,
  );
}

export function fileOptions({ configFile }: ProgramSpec): ConfigFileOptions | undefined {
  return configFile === true ? {} : configFile || undefined;
}
