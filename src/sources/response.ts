// Replaces each `@file` by that file's lines.

import type { Arguments } from "../argv/arguments.js";
import { declaredForm } from "../argv/dialect.js";
import type { Declared } from "../declare/declared.js";
import type { ErrorRecord } from "../diagnostics/records.js";
import { FileError } from "../model/file-error.js";
import { takesAnyArgument } from "../model/flag.js";
import { kebab } from "../model/names.js";
import { nodePath } from "./paths.js";
import { fileErrorRecord, MAX_BYTES, NO_SUCH_FILE, readText } from "./text-file.js";

const MAX_NESTING = 16;
/** With the limit on their size, this stops a few small files that name each other many times. */
const MAX_FILES = 10_000;

interface Line {
  readonly text: string;
  readonly path: string;
  readonly number: number;
}

/** A line is one argument, so a secret flag further on in it would become part of another value, and be shown. */
function secretInLine(crowded: readonly Line[], { table, program }: Declared): ErrorRecord | undefined {
  const hasDialect = program.dialect !== undefined;
  const isSecret = (spelling: string): boolean =>
    table.findEverywhere(spelling).some(({ field }) => table.isSecret(field));
  const hidesSecret = ({ text }: Line): boolean => {
    const [first, ...later] = text.split(/\s+/);
    // A letter further on is more often another program's, as in `--cmd=mkdir -p out`.
    if (first === "" && isSecret(later[0]?.slice(0, 2) ?? "")) return true;
    const names = later.flatMap((word) => /^--([^=]+)/.exec(word)?.[1] ?? []);
    return names.some((name) => isSecret(`--${name}`) || (hasDialect && isSecret(`--${kebab(name)}`)));
  };
  const line = table.secrets.size ? crowded.find(hidesSecret) : undefined;
  if (!line) return undefined;
  const problem = "a secret flag does not start its line; a response file has one argument a line, with no indent";
  return { ...fileErrorRecord(`@${line.path}`, new FileError(problem, { line: line.number })), code: "invalid-value" };
}

/** The command is not known yet, so a flag of any command counts. */
function endsInDashTaker(arg: string, { table, program }: Declared): boolean {
  if (arg[0] !== "-") return false;
  const hasDialect = program.dialect !== undefined;
  const spellings =
    arg[1] === "-" ? [declaredForm(arg, table, { hasDialect })] : Array.from(arg.slice(1), (letter) => `-${letter}`);
  const first = spellings.findIndex((each) => !table.findEverywhere(each).some(({ arity }) => arity === "nothing"));
  return first === spellings.length - 1 && table.findEverywhere(spellings[first] ?? "").some(takesAnyArgument);
}

export class Expansion implements Arguments {
  private readonly args: string[] = [];
  /** What is left of argv, and of each file that is being read. */
  private readonly open: Iterator<string>[];
  /** The lines that look like several arguments. */
  private readonly crowded: Line[] = [];
  private fileError?: ErrorRecord;
  private afterDashes = false;
  /** The next argument is a value, even if it is `--`. */
  private awaitsValue = false;
  private size = 0;
  private files = 0;

  /** `texts` keeps the files from one expansion to the next, since a pipe can be read only once. */
  constructor(
    argv: readonly string[],
    private readonly cwd: string,
    private readonly declared: Declared,
    private readonly texts: Map<string, string>,
  ) {
    this.open = [argv.values()];
  }

  at(index: number, expands: boolean): string | undefined {
    while (this.args.length <= index && this.open.length) {
      const { done, value: arg } = (this.open.at(-1) as Iterator<string>).next();
      if (done) this.open.pop();
      else if (!expands || this.afterDashes || arg[0] !== "@" || arg === "@") this.push(arg);
      else if (!this.fileError) this.include(arg.slice(1));
    }
    return this.args[index];
  }

  all(expands: boolean): readonly string[] {
    this.at(Number.POSITIVE_INFINITY, expands);
    return this.args;
  }

  /** Why a response file cannot be used. Without it, nobody knows what the command line says. */
  error(): ErrorRecord | undefined {
    return this.fileError ?? secretInLine(this.crowded, this.declared);
  }

  private push(arg: string): void {
    this.args.push(arg);
    this.afterDashes ||= arg === "--" && !this.awaitsValue;
    this.awaitsValue = !this.awaitsValue && endsInDashTaker(arg, this.declared);
  }

  private include(path: string): void {
    try {
      const lines = this.read(path).split("\n");
      for (const [i, text] of lines.entries()) {
        if (/^[-\s]/.test(text) && /\s-/.test(text)) this.crowded.push({ text, path, number: i + 1 });
      }
      this.open.push(lines.filter((line) => line.trim() !== "").values());
    } catch (error) {
      const before = this.args.at(-1) ?? "";
      const afterFlag = before[0] === "-" && !before.includes("=") ? before : undefined;
      const record = fileErrorRecord(`@${path}`, error, { kind: "response-file", afterFlag });
      const isMissing = record.problem === NO_SUCH_FILE;
      this.fileError = { ...record, mayBe: afterFlag ? "value" : isMissing ? "word" : undefined };
    }
  }

  private read(path: string): string {
    const limit = (problem: string): FileError => new FileError(`response files ${problem}`, { overLimit: true });
    if (this.open.length > MAX_NESTING)
      throw limit(`are nested deeper than the limit of ${MAX_NESTING}; does one name itself?`);
    const text = this.texts.get(path) ?? readText(nodePath().resolve(this.cwd, path));
    this.texts.set(path, text);
    this.size += text.length;
    if (this.size > MAX_BYTES || ++this.files > MAX_FILES)
      throw limit("add up to more than the limit of 16 MiB or 10,000 files");
    return text;
  }
}
