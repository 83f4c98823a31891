// `NAME_FILE` variables, which name a file that holds a secret.

import type { FlagTable } from "../declare/table.js";
import type { Field } from "../model/field.js";
import { FileError } from "../model/file-error.js";
import { covers } from "../model/scope.js";
import { type GivenValue, placeOf } from "./given.js";
import { absolutePath } from "./paths.js";
import { readExactText } from "./text-file.js";
import { envNamesOf } from "./variables.js";

/**
 * Each file's text, or why it cannot be read. It is kept by its absolute path, since a pipe can be read only once, and
 * by the path as written, so that a later `chdir` changes nothing.
 */
export type SecretTexts = Map<string, string | { readonly problem: string; readonly overLimit?: boolean }>;

/** The `_FILE` variables for these names, less those that a flag of the command reads itself. */
export function fileVariablesOf(
  names: readonly string[],
  table: FlagTable,
  command: string,
  envPrefix: string | undefined,
): string[] {
  const isTaken = (name: string): boolean =>
    name === table.builtins.config?.meta.env ||
    table.flags.some((flag) => covers(flag, command) && envNamesOf([flag], envPrefix).includes(name));
  return names.map((name) => `${name}_FILE`).filter((name) => !isTaken(name));
}

/**
 * `direct` and `naming` are what one source has for `NAME` and for `NAME_FILE`.
 * The result is `undefined` if it has neither, or if the file is empty.
 */
export function secretFrom(
  field: Field,
  direct: GivenValue | undefined,
  naming: GivenValue | undefined,
  texts: SecretTexts,
  cwd: string,
): GivenValue | undefined {
  if (!naming || naming.error) return direct ?? naming;
  if (direct) {
    const fileVariable = naming.source.name as string;
    return { ...direct, error: { kind: "secret-twice", place: placeOf(field, direct), fileVariable } };
  }
  const written = naming.raws[0] as string;
  const path = absolutePath(written, cwd);
  const content = texts.get(written) ?? texts.get(path) ?? readSecret(path);
  texts.set(written, content).set(path, content);
  if (typeof content === "string") return content ? { ...naming, raws: [content] } : undefined;
  const code = content.overLimit ? "limit" : "config-file";
  return { ...naming, error: { kind: "secret-file", place: placeOf(field, naming), code, problem: content.problem } };
}

function readSecret(path: string): NonNullable<ReturnType<SecretTexts["get"]>> {
  try {
    return readExactText(path).replace(/\r?\n$/, "");
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { problem: error.problem, overLimit: error.details.overLimit };
  }
}
