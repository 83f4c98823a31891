// The built-in flags that a program's options turn on.

import type { ConfigFileOptions, FieldMeta, ProgramSpec } from "../api/specs.js";
import type { Declaration, Field, ValueType } from "../model/field.js";
import { fileOptions } from "./program.js";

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

/** A config may take `--version` for itself, and `-h` unless the program has named that letter. */
export function canBeTakenOver(spelling: string, { meta, key }: Field): boolean {
  return key === "version" ? spelling === "--version" : spelling === "-h" && meta.short === "h" && key === "help";
}

function searchNote({ search, merge }: ConfigFileOptions): string {
  return search?.length ? `. Without it: ${search.join(merge ? " over " : ", then ")}` : "";
}

export function builtinsOf(program: ProgramSpec): Builtins {
  const files = fileOptions(program);
  const { help, version } = program.shorts ?? {};
  return {
    config:
      files &&
      builtin(
        files.flag ?? "config",
        { kind: "list", item: { kind: "string" } },
        {
          short: files.short,
          env: files.env,
          negated: files.negatable ? "" : undefined,
          help: `Read settings from a file; a later file wins${searchNote(files)}`,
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
      ? builtin("completion", oneOf("bash", "zsh", "fish", "powershell"), {
          placeholder: "shell",
          help: "Print a script for Tab completion",
        })
      : undefined,
    help: builtin(
      "help",
      { kind: "string" },
      {
        short: help === undefined ? "h" : [help].flat(),
        bare: "",
        placeholder: "word",
        help: "Show help, or the flags that mention a word",
      },
    ),
    version:
      program.version === undefined
        ? undefined
        : builtin("version", { kind: "boolean" }, { short: version, help: "Show the version" }),
  };
}
