// `NAME_FILE` variables, which name a file that holds a secret.

import type { FlagTable } from "../declare/table.js";
import type { Field } from "../model/field.js";
import { FileError } from "../model/file-error.js";
import { NONE } from "../model/objects.js";
import { covers } from "../model/scope.js";
import { type GivenValue, placeOf } from "./given.js";
import { absolutePath } from "./paths.js";
import { isSpecialFile, lostSettings, readExactText } from "./text-file.js";
import { envNamesOf } from "./variables.js";

/**
 * Each file's text, or why it cannot be read. It is kept by its absolute path, since a pipe can be read only once, and
 * by the path as written, so that a later `chdir` changes nothing.
 */
export type SecretTexts = Map<string, SecretText>;
type SecretText = string | { readonly problem: string; readonly overLimit?: boolean };

export class SecretFiles {
  private readonly pipes = new Set<string>();
  /** The texts before a reload. */
  private readonly earlier: SecretTexts | undefined;

  /** `folderFor` gives the folder that a relative path is taken from. */
  constructor(
    private readonly folderFor: (path: string) => string,
    readonly texts: SecretTexts = new Map(),
    before?: SecretFiles,
  ) {
    this.earlier = before?.texts;
    for (const [path, text] of before?.texts ?? NONE) {
      if (!before?.pipes.has(path)) continue;
      this.pipes.add(path);
      texts.set(path, text);
    }
  }

  read(written: string): SecretText {
    const { texts } = this;
    const path = absolutePath(written, this.folderFor(written));
    const content = texts.get(written) ?? texts.get(path) ?? this.readAnew(path);
    texts.set(written, content).set(path, content);
    return content;
  }

  private readAnew(path: string): SecretText {
    if (isSpecialFile(path)) this.pipes.add(path);
    try {
      const text = readExactText(path).replace(/\r?\n$/, "");
      const earlier = this.earlier?.get(path);
      if (!text.trim() && typeof earlier === "string" && earlier.trim()) throw lostSettings();
      return text;
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      return { problem: error.problem, overLimit: error.details.overLimit };
    }
  }
}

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
  files: SecretFiles,
): GivenValue | undefined {
  if (!naming || naming.error) return direct ?? naming;
  if (direct) {
    const fileVariable = naming.source.name as string;
    return { ...direct, error: { kind: "secret-twice", place: placeOf(field, direct), fileVariable } };
  }
  const content = files.read(naming.raws[0] as string);
  if (typeof content === "string") return content ? { ...naming, raws: [content] } : undefined;
  const code = content.overLimit ? "limit" : "config-file";
  return { ...naming, error: { kind: "secret-file", place: placeOf(field, naming), code, problem: content.problem } };
}
