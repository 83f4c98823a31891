// The program's own options.

import type { DefinitionError } from "../api/errors.js";
import type { ConfigFileOptions, FieldMeta, ProgramSpec, Remap } from "../api/specs.js";
import { isShort } from "../model/names.js";
import { deepEqual, isPlain } from "../model/objects.js";
import {
  BOOLEAN,
  checkOptions,
  FUNCTION,
  invalidDefinition,
  listOf,
  mergeOptions,
  NAME,
  OBJECT,
  oneOrList,
  type Rules,
  SHORT,
  TEXT,
} from "../model/options.js";

/** For the program and for a command. */
export const COMMAND_LINE_RULES = {
  usage: TEXT,
  examples: listOf(TEXT),
  footer: TEXT,
  allowUnknown: BOOLEAN,
  passThrough: BOOLEAN,
};

const RULES: Rules<ProgramSpec> = {
  name: TEXT,
  version: TEXT,
  description: TEXT,
  ...COMMAND_LINE_RULES,
  clusters: BOOLEAN,
  shorts: OBJECT,
  envPrefix: NAME,
  envFiles: listOf(TEXT),
  configFile: ["true, false or an object", (value) => typeof value === "boolean" || isPlain(value)],
  printConfig: BOOLEAN,
  responseFiles: BOOLEAN,
  remap: OBJECT,
  completion: BOOLEAN,
};

const FILE_RULES: Rules<ConfigFileOptions> = {
  flag: NAME,
  short: SHORT,
  search: listOf(TEXT),
  parsers: [
    'an object of functions by extension, such as { ".yaml": YAML.parse }',
    (value) =>
      isPlain(value) && Object.entries(value).every(([key, parse]) => key[0] === "." && typeof parse === "function"),
  ],
  env: NAME,
  negatable: BOOLEAN,
  loader: FUNCTION,
};

const LETTERS = oneOrList(["one letter, digit or ?", (value) => value === "?" || isShort(value)]);
const SHORTS_RULES: Rules<NonNullable<ProgramSpec["shorts"]>> = { version: LETTERS, help: LETTERS };

const REMAP_RULES: Rules<Remap> = { prefix: NAME, meta: OBJECT };

export function checkProgram(spec: ProgramSpec): ProgramSpec {
  checkOptions(spec, RULES, "defineProgram");
  if (isPlain(spec.configFile)) checkFileOptions(spec.configFile, "defineProgram, configFile");
  if (spec.shorts) checkOptions(spec.shorts, SHORTS_RULES, "defineProgram, shorts");
  for (const [name, remap] of Object.entries(spec.remap ?? {})) {
    const where = `remap of config "${name}"`;
    checkOptions(remap, REMAP_RULES, where);
    if (Object.values<FieldMeta | undefined>(remap.meta ?? {}).some((meta) => meta?.type)) {
      throw invalidDefinition(where, '"type" cannot be remapped, since the module relies on it');
    }
  }
  return spec;
}

function checkFileOptions(options: ConfigFileOptions, where: string): void {
  checkOptions(options, FILE_RULES, where);
  const { loader, search, parsers, negatable, flag } = options;
  if (loader && (search || parsers))
    throw invalidDefinition(where, '"loader" takes the place of "search" and "parsers"');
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
  for (const option of ["envPrefix", "envFiles", "configFile", "responseFiles", "passThrough"] as const) {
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
