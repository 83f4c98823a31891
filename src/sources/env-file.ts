// Reads a `.env` file to the same variables as the dotenv package, in linear time.

import type { BadFile } from "../diagnostics/records.js";
import { absolutePath } from "./paths.js";
import { fileErrorRecord, isMissingOrFolder, readText } from "./text-file.js";

export interface Assignment {
  readonly text: string;
  readonly line: number;
}

export interface EnvFile {
  /** As it was given. */
  readonly path: string;
  readonly variables: ReadonlyMap<string, Assignment>;
  readonly error?: BadFile;
}

const QUOTES = ["'", '"', "`"];

export function loadEnvFile(path: string, cwd: string): EnvFile {
  const absolute = absolutePath(path, cwd);
  try {
    // Python's virtual environments are folders called .env.
    return { path, variables: parseEnv(isMissingOrFolder(absolute) ? "" : readText(absolute)) };
  } catch (error) {
    return { path, variables: new Map(), error: fileErrorRecord(path, error) };
  }
}

/** A line that is no assignment is passed by. */
function parseEnv(text: string): Map<string, Assignment> {
  const variables = new Map<string, Assignment>();
  const head = /(?:export\s+)?([\w.-]+)(?:\s*=|:\s)/y;
  let line = 1;
  let counted = 0;
  for (let at = find(/\S/g, text, 0); at < text.length; at = find(/\S/g, text, find(/\n/g, text, at))) {
    head.lastIndex = at;
    const name = head.exec(text)?.[1];
    if (name === undefined) continue;
    for (; counted < at; counted++) if (text[counted] === "\n") line++;
    at = endOfQuoted(text, head.lastIndex) ?? find(/[#\n]/g, text, head.lastIndex);
    variables.set(name, { text: unquote(text.slice(head.lastIndex, at).trim()), line });
  }
  return variables;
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
