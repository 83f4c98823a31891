// Reads a user's file as text, whatever editor saved it.

import type { BadFile } from "../diagnostics/records.js";
import { type Origin, UserText } from "../diagnostics/user-text.js";
import { FileError } from "../model/file-error.js";

export const MAX_BYTES = 16 * 1024 * 1024;
export const NO_SUCH_FILE = "no such file";

/** The record of a `FileError`. Anything else that was thrown is thrown again. */
export function fileErrorRecord(path: string, error: unknown, origin: Origin = { kind: "path" }): BadFile {
  if (!(error instanceof FileError)) throw error;
  const { line, overLimit, key, parser } = error.details;
  return {
    kind: "bad-file",
    code: overLimit ? "limit" : "config-file",
    path: new UserText(path, origin),
    line,
    problem: error.problem,
    key: key === undefined ? undefined : new UserText(key, { kind: "key" }),
    parserMessage: parser && new UserText(parser.message, { kind: "parser-message", fileText: parser.fileText }),
  };
}

/** A file that the runtime's permissions do not let us look at counts as missing. */
function statsOf(path: string): import("node:fs").Stats | undefined {
  try {
    return process.getBuiltinModule("node:fs").statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function exists(path: string): boolean {
  return statsOf(path) !== undefined;
}

/** A pipe or a device. */
export function isSpecialFile(path: string): boolean {
  return storageOf(path) === "pipe";
}

/** What is at the path, for a later reload: a pipe cannot be read again, and a file must not have gone. */
export type Storage = "file" | "pipe" | undefined;

export function storageOf(path: string): Storage {
  const stats = statsOf(path);
  if (!stats || stats.isDirectory()) return undefined;
  return stats.isFile() ? "file" : "pipe";
}

/** For a reload. An editor empties or removes a file before it writes it. */
export function lostSettings(): FileError {
  return new FileError("had settings, and is now missing or blank; it may be half written");
}

/** Throws a `FileError`. Every line of the result ends in `\n` alone. */
export function readText(path: string): string {
  return validText(readLeniently(path));
}

/** The same, with its line ends as they are. */
export function readExactText(path: string): string {
  return validText(decode(readBytes(path)));
}

/** With `isValid` false, U+FFFD stands for each byte that is not in the file's encoding. */
export interface DecodedText {
  readonly text: string;
  readonly isValid: boolean;
}

export function readLeniently(path: string): DecodedText {
  const { text, isValid } = decode(readBytes(path));
  return { text: text.replace(/\r\n?/g, "\n"), isValid };
}

function validText({ text, isValid }: DecodedText): string {
  if (!isValid) throw notText(lineAt(text, text.indexOf("\ufffd")));
  return text;
}

export function notText(line: number): FileError {
  return new FileError("is not UTF-8 or UTF-16 text; save it as UTF-8", { line });
}

/** Reads in pieces, because a pipe or a device does not tell its size. */
function readBytes(path: string): Buffer {
  const fs = process.getBuiltinModule("node:fs");
  const pieces: Buffer[] = [];
  let size = 0;
  let file: number | undefined;
  try {
    file = fs.openSync(path, "r");
    const piece = Buffer.allocUnsafe(65536);
    for (let length = 1; length > 0 && size <= MAX_BYTES; size += length) {
      length = fs.readSync(file, piece);
      pieces.push(Buffer.from(piece.subarray(0, length)));
    }
  } catch (error) {
    const { code = "unknown error" } = error as NodeJS.ErrnoException;
    const known = {
      ENOENT: NO_SUCH_FILE,
      ENOTDIR: NO_SUCH_FILE,
      EISDIR: "is a folder, not a file",
      EACCES: "permission denied",
      ERR_ACCESS_DENIED: "Node's permissions do not allow reading it; add it to --allow-fs-read",
    }[code];
    throw new FileError(known ?? `cannot be read (${code})`);
  } finally {
    if (file !== undefined) fs.closeSync(file);
  }
  if (size > MAX_BYTES) throw new FileError("is larger than the limit of 16 MiB", { overLimit: true });
  return Buffer.concat(pieces);
}

function decode(bytes: Buffer): DecodedText {
  const [first, second] = bytes;
  // Without a byte-order mark, the zero half of the first character gives UTF-16 away.
  const little = (first === 0xff && second === 0xfe) || (!!first && second === 0);
  const big = (first === 0xfe && second === 0xff) || (first === 0 && !!second);
  const encoding = little ? "utf-16le" : big ? "utf-16be" : "utf-8";
  let text: string;
  let isValid = true;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder(encoding).decode(bytes);
    isValid = false;
  }
  if (text.includes("\0")) throw notText(lineAt(text, text.indexOf("\0")));
  // The decoder drops one byte-order mark. Some tools add a second.
  return { text: text.replace(/^\ufeff+/, ""), isValid };
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}
