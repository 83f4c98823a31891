// The program's own options.

import type { DefinitionError } from "../api/errors.js";
import type { ConfigFileOptions, ProgramSpec, Remap } from "../api/specs.js";
import { isPlain, same } from "../model/objects.js";
import {
  BOOLEAN,
  checkOptions,
  invalid,
  listOf,
  mergeOptions,
  NAME,
  OBJECT,
  type Rules,
  SHORT,
  TEXT,
} from "../model/options.js";

const RULES: Rules<ProgramSpec> = {
  name: TEXT,
  version: TEXT,
  description: TEXT,
  examples: listOf(TEXT),
  allowUnknown: BOOLEAN,
  envPrefix: NAME,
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
};

const REMAP_RULES: Rules<Remap> = { prefix: NAME, meta: OBJECT };

export function checkProgram(spec: ProgramSpec): ProgramSpec {
  checkOptions(spec, RULES, "defineProgram");
  if (isPlain(spec.configFile)) checkOptions(spec.configFile, FILE_RULES, "defineProgram, configFile");
  if (spec.remap)
    for (const [name, remap] of Object.entries(spec.remap))
      checkOptions(remap, REMAP_RULES, `remap of config "${name}"`);
  return spec;
}

export function mergeProgram(earlier: ProgramSpec, later: ProgramSpec): ProgramSpec {
  const merged = mergeOptions(earlier, later) as ProgramSpec;
  return earlier.remap && later.remap ? { ...merged, remap: { ...earlier.remap, ...later.remap } } : merged;
}

/** Once a config has been read, the options that decide what it was given must stay. */
export function checkUnchangedSources(earlier: ProgramSpec, later: ProgramSpec): void {
  for (const option of ["envPrefix", "configFile", "responseFiles"] as const) {
    if (!same(later[option] || false, earlier[option] || false)) throw setAfterRead("defineProgram", option);
  }
}

export function setAfterRead(call: string, option: string): DefinitionError {
  return invalid(
    call,
    `"${option}" is set after a config was read without it; call ${call} in a module that is imported first`,
  );
}

export function fileOptions({ configFile }: ProgramSpec): ConfigFileOptions | undefined {
  return configFile === true ? {} : configFile || undefined;
}
