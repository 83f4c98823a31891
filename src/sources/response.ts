// Replaces each `@file` by that file's lines.

import type { Issue } from "../api/errors.js";
import type { Table } from "../declare/table.js";
import { nodePath } from "./paths.js";
import { FileFault, fileIssue, MOST_BYTES, readText } from "./text-file.js";

const DEEPEST = 16;
/** With the limit on their size, this stops a few small files that name each other many times. */
const MOST_FILES = 10_000;

export interface Expanded {
  readonly args: readonly string[];
  readonly issue?: Issue;
  /** The lines that look like several arguments. */
  readonly crowded?: readonly Line[];
}

interface Line {
  readonly text: string;
  readonly path: string;
  readonly number: number;
}

/** A line is one argument, so a secret flag further on in it would become part of another value, and be shown. */
export function secretInLine(crowded: readonly Line[], table: Table): Issue | undefined {
  const isSecretFlag = (word: string): boolean =>
    word[0] === "-" &&
    table
      .claimsOn(word[1] === "-" ? (word.split("=", 1)[0] as string) : word.slice(0, 2))
      .some(({ field }) => table.isSecret(field));
  const line = table.secrets.size
    ? crowded.find(({ text }) => text.split(/\s+/).slice(1).some(isSecretFlag))
    : undefined;
  if (!line) return undefined;
  const problem = "a secret flag does not start its line; a response file has one argument a line, with no indent";
  return { ...fileIssue(`@${line.path}`, new FileFault(problem, line.number)), code: "invalid-value" };
}

/** Whether what follows this flag must stay out of messages. */
function mayTakeSecret(arg: string, table: Table): boolean {
  const claims = table.claimsOn(arg[1] === "-" ? arg : `-${arg.at(-1)}`);
  return !claims.length || claims.some((claim) => table.isSecret(claim.field));
}

export function expandResponseFiles(argv: readonly string[], cwd: string, table: Table): Expanded {
  const args: string[] = [];
  const crowded: Line[] = [];
  let issue: Issue | undefined;
  let ended = false;
  let size = 0;
  let files = 0;

  function expand(lines: readonly string[], depth: number): void {
    for (const arg of lines) {
      ended ||= arg === "--";
      if (ended || arg[0] !== "@" || arg === "@") args.push(arg);
      else if (!issue) include(arg.slice(1), depth);
    }
  }

  function include(path: string, depth: number): void {
    const limit = (problem: string): FileFault => new FileFault(`response files ${problem}`, undefined, "limit");
    try {
      if (depth >= DEEPEST) throw limit(`are nested deeper than the limit of ${DEEPEST}; does one name itself?`);
      const text = readText(nodePath().resolve(cwd, path));
      size += text.length;
      if (size > MOST_BYTES || ++files > MOST_FILES)
        throw limit("add up to more than the limit of 16 MiB or 10,000 files");
      const lines = text.split("\n");
      for (const [i, line] of lines.entries())
        if (/^[-\s]/.test(line) && /\s-/.test(line)) crowded.push({ text: line, path, number: i + 1 });
      expand(
        lines.filter((line) => line.trim() !== ""),
        depth + 1,
      );
    } catch (fault) {
      const before = args.at(-1) ?? "";
      const afterFlag = before[0] === "-" && !before.includes("=");
      const found = fileIssue(
        afterFlag && mayTakeSecret(before, table) ? "@…" : `@${table.secretFilter().cut(path)}`,
        fault,
      );
      issue = afterFlag
        ? { ...found, message: `${found.message} (attach a value that starts with @ to its flag with =)` }
        : found;
    }
  }

  expand(argv, 0);
  return { args, issue, crowded };
}
