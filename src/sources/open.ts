// Gathers the sources that the program's options and the command line lead to.

import type { Binding } from "../argv/bind.js";
import type { Declared } from "../declare/declared.js";
import { fileOptions } from "../declare/program.js";
import type { ErrorRecord } from "../diagnostics/records.js";
import { NONE } from "../model/objects.js";
import { errorsOfFiles } from "./config-files.js";
import type { Sources } from "./find-value.js";
import { builtinGiven } from "./from-argv.js";
import { type GivenValue, refusingStrayQuote } from "./given.js";
import type { Inputs } from "./inputs.js";
import { fromVariables } from "./variables.js";

export interface OpenSources {
  readonly sources: Sources;
  /** What is wrong with the sources themselves. No config's values can be trusted while there is anything. */
  readonly errors: readonly ErrorRecord[];
}

export function openSources(inputs: Inputs, declared: Declared, binding: Binding, argv = inputs.argv()): OpenSources {
  const { table, program } = declared;
  const envFiles = inputs.envFiles(program.envFiles);
  const named = namedConfigFiles(inputs, declared, binding);
  const files = inputs.configFiles(fileOptions(program), named);
  const error = inputs.responseFileError() ?? named?.error ?? envFiles.find((file) => file.error)?.error;
  return {
    sources: {
      table,
      binding,
      argv,
      cwd: inputs.supply.cwd,
      envPrefix: program.envPrefix,
      variables: inputs.variables,
      envFiles,
      secretFiles: program.secretFiles ? inputs.secretFiles() : undefined,
      namedFiles: named,
      files,
    },
    errors: error ? [error] : files.length ? errorsOfFiles(files, named) : NONE,
  };
}

/** The config files that argv names, or else the variable. */
export function namedConfigFiles(
  inputs: Inputs,
  { table, program }: Declared,
  binding: Binding,
): GivenValue | undefined {
  const field = table.builtins.config;
  if (!field) return undefined;
  const variable = fileOptions(program)?.env;
  const given =
    builtinGiven(field, table, binding) ??
    (variable ? fromVariables([variable], inputs.variables, inputs.envFiles(program.envFiles)) : undefined);
  return given && refusingStrayQuote(field, given);
}
