// The program's own options, and the built-in flags that they turn on.

import type { ConfigFileOptions, FieldMeta, ProgramSpec, Remap } from "../api/specs.js";
import { isPlain, same } from "../objects.js";
import type { Declaration, Field, ValueType } from "./field.js";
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
} from "./options.js";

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

/** `afterRead` says that some config has been read, with the sources that `earlier` gave it. */
export function mergeProgram(earlier: ProgramSpec, later: ProgramSpec, afterRead: boolean): ProgramSpec {
  const merged = mergeOptions(earlier, later) as ProgramSpec;
  for (const option of afterRead ? (["envPrefix", "configFile", "responseFiles"] as const) : []) {
    if (same(merged[option] || false, earlier[option] || false)) continue;
    throw invalid(
      "defineProgram",
      `"${option}" is set after a config was read without it; call defineProgram in a module that is imported first`,
    );
  }
  return earlier.remap && later.remap ? { ...merged, remap: { ...earlier.remap, ...later.remap } } : merged;
}

export function fileOptions({ configFile }: ProgramSpec): ConfigFileOptions | undefined {
  return configFile === true ? {} : configFile || undefined;
}

/** The built-in flags are fields too, so that binding, help and completion need no special case. */
export interface Builtins {
  readonly config?: Field;
  readonly printConfig?: Field;
  readonly completion?: Field;
  readonly help: Field;
  readonly version?: Field;
}

export const BUILTIN: Declaration = { scopes: [""], fields: [], build: () => ({}) };

function builtin(name: string, type: ValueType, meta: FieldMeta): Field {
  return { config: BUILTIN, path: [name], key: name, name, long: `--${name}`, type, meta, fallback: () => undefined };
}

function oneOf(...choices: string[]): ValueType {
  return { kind: "enum", choices: new Map(choices.map((choice) => [choice, choice])) };
}

export function builtinsOf(program: ProgramSpec): Builtins {
  const files = fileOptions(program);
  return {
    config:
      files &&
      builtin(
        files.flag ?? "config",
        { kind: "list", item: { kind: "string" } },
        {
          short: files.short,
          help: `Read settings from a file; a later file wins${files.search?.length ? `. Without it: ${files.search.join(", then ")}` : ""}`,
          placeholder: "file",
          separator: false,
          path: true,
        },
      ),
    printConfig: program.printConfig
      ? builtin("print-config", oneOf("text", "json"), {
          bare: "text",
          placeholder: "format",
          help: "Show each setting and its source, or with json a config file",
        })
      : undefined,
    completion: program.completion
      ? builtin("completion", oneOf("bash", "zsh", "fish"), {
          placeholder: "shell",
          help: "Print a script for Tab completion",
        })
      : undefined,
    help: builtin(
      "help",
      { kind: "string" },
      { short: "h", bare: "", placeholder: "word", help: "Show this help, or the flags that mention a word" },
    ),
    version:
      program.version === undefined ? undefined : builtin("version", { kind: "boolean" }, { help: "Show the version" }),
  };
}
