// Reads a `.env` file to the same variables as the dotenv package, in linear time.

import type { BadFile, DoubtfulLine } from "../diagnostics/records.js";
import { absolutePath } from "./paths.js";
import {
  type DecodedText,
  fileErrorRecord,
  lostSettings,
  readLeniently,
  type Storage,
  storageOf,
} from "./text-file.js";

export interface Assignment {
  readonly text: string;
  readonly line: number;
  /** The value has bytes that are not text. That is an error only if the value is used. */
  readonly isGarbled: boolean;
  /** It holds `${NAME}` outside single quotes, which a shell or Docker Compose would expand. */
  readonly hasReference: boolean;
}

export interface EnvFile {
  /** As it was given. */
  readonly path: string;
  readonly variables: ReadonlyMap<string, Assignment>;
  readonly doubtfulLines: readonly DoubtfulLine[];
  readonly storage?: Storage;
  readonly error?: BadFile;
}

const QUOTES = ["'", '"', "`"];

/** `earlier` is the same file before a reload. */
export function loadEnvFile(path: string, cwd: string, earlier: EnvFile | undefined): EnvFile {
  if (earlier?.storage === "pipe") return earlier;
  const absolute = absolutePath(path, cwd);
  const storage = storageOf(absolute);
  try {
    // Python's virtual environments are folders called .env.
    const content = storage ? readLeniently(absolute) : { text: "", isValid: true };
    if (earlier?.variables.size && !content.text.trim()) throw lostSettings();
    return { path, storage, ...parseEnv(content) };
  } catch (error) {
    return { path, storage, variables: new Map(), doubtfulLines: [], error: fileErrorRecord(path, error) };
  }
}

/** A line that is no assignment is skipped. */
function parseEnv({ text, isValid }: DecodedText): Omit<EnvFile, "path"> {
  const variables = new Map<string, Assignment>();
  const doubtfulLines: DoubtfulLine[] = [];
  const head = /(?:export\s+)?([\w.-]+)(?:\s*=|:\s)/y;
  let line = 1;
  let counted = 0;
  for (let at = find(/\S/g, text, 0); at < text.length; at = find(/\S/g, text, find(/\n/g, text, at))) {
    for (; counted < at; counted++) if (text[counted] === "\n") line++;
    head.lastIndex = at;
    const name = head.exec(text)?.[1];
    if (name === undefined) {
      const variable = variableMeantBy(text.slice(at, find(/\n/g, text, at)));
      if (variable) doubtfulLines.push({ variable, line, problem: "no-equals" });
      continue;
    }
    const quotedEnd = endOfQuoted(text, head.lastIndex);
    at = quotedEnd ?? find(/[#\n]/g, text, head.lastIndex);
    const written = text.slice(head.lastIndex, at);
    if (quotedEnd)
      for (const variable of assignmentsInside(written)) doubtfulLines.push({ variable, line, problem: "swallowed" });
    else {
      const problem = unquotedProblem(written, text.slice(at, find(/\n/g, text, at)));
      if (problem) doubtfulLines.push({ variable: name, line, problem });
    }
    const value = written.trim();
    variables.set(name, {
      text: unquote(value),
      line,
      isGarbled: !isValid && value.includes("\ufffd"),
      hasReference: !/^'.*'$/s.test(value) && /\$\{[A-Z_][A-Z\d_]*(\}|:-)/.test(value),
    });
  }
  return { variables, doubtfulLines };
}

/** For a line that is skipped: `set NAME=x` from cmd, `$env:NAME=x` from PowerShell, `NAME x` or `NAME:x`. */
function variableMeantBy(line: string): string | undefined {
  const match =
    /^(?:set\s+"?|\$env:)(\w+)\s*=/i.exec(line) ?? /^(?:export\s+)?(?!export\s)(\w+)(?:\s+|:)[^\s#]/.exec(line);
  return match?.[1];
}

/** The names on the later lines of a quoted value that look like assignments. */
function assignmentsInside(quoted: string): string[] {
  return Array.from(quoted.matchAll(/\n[ \t]*(?:export[ \t]+)?(\w+)[ \t]*=/g), ([, name]) => name as string);
}

/** `comment` is the rest of the line, from its `#`. */
function unquotedProblem(written: string, comment: string): DoubtfulLine["problem"] | undefined {
  const value = (written + comment).trimStart();
  const quote = value.charAt(0);
  if (QUOTES.includes(quote) && !value.includes(quote, 1)) return "open-quote";
  return comment && !/\s$/.test(written) ? "cut-by-hash" : undefined;
}

/** The place of the next match, or the end of the text. */
function find(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

/** A quoted value may span lines. It counts only if its closing quote is last on its line, apart from a comment. */
function endOfQuoted(text: string, from: number): number | undefined {
  let at = find(/\S/g, text, from);
  const quote = text.charAt(at);
  if (!QUOTES.includes(quote)) return undefined;
  let end: number | undefined;
  // A quote after a backslash closes the value only if no later one does, as in "C:\temp\".
  do {
    at = text.indexOf(quote, at + 1);
    if (at >= 0 && "#\n".includes(text.charAt(find(/[\S\n]/g, text, at + 1)))) end = at + 1;
  } while (text[at - 1] === "\\");
  return end;
}

function unquote(value: string): string {
  const quote = value.charAt(0);
  const isQuoted = value.length > 1 && QUOTES.includes(quote) && value.endsWith(quote);
  const inner = isQuoted ? value.slice(1, -1) : value;
  return quote === '"' ? inner.replaceAll("\\n", "\n").replaceAll("\\r", "\r") : inner;
}
