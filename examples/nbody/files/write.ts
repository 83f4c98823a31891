// Writes a file so that it is either the old one or the whole new one.
import { randomUUID } from "node:crypto";
import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  lstatSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { causeOf, Failure } from "../messages.js";

/** Renaming onto a link would replace the link, and leave the file that it points to as it was. */
function followLinks(path: string): string {
  return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
    ? followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)))
    : path;
}

/** Writes the text to a new file beside `path`, and with `replace` renames it to `path`. */
function stage(path: string, text: string, replace: boolean): void {
  let staged: string | undefined;
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) throw new Error(old.isDirectory() ? "it is a folder" : "it is not a regular file");
    if (old) accessSync(path, constants.W_OK);
    const target = followLinks(path);
    staged = join(dirname(target), `.nbody-${randomUUID()}.tmp`);
    writeFileSync(staged, text, { flag: "wx", flush: true });
    if (old) chmodSync(staged, old.mode);
    if (replace) renameSync(staged, target);
  } catch (error) {
    throw new Failure(`cannot write ${path}: ${causeOf(error)}`);
  } finally {
    if (staged && existsSync(staged)) rmSync(staged);
  }
}

/** Fails now, so that a long run is not lost at its end. */
export function checkWritable(path: string): void {
  stage(path, "", false);
}

export function writeAtomically(path: string, text: string): void {
  stage(path, text, true);
}
