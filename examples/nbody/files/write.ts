// Writes a file so that it is either the old one or the whole new one.
import { randomUUID } from "node:crypto";
import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { causeOf, Failure } from "../messages.js";

/** Renaming onto a link would replace the link, and leave the file that it points to as it was. */
function followLinks(path: string): string {
  return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
    ? followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)))
    : path;
}

/** So many characters are gathered for one write. */
const CHUNK = 65_536;

/** A new file beside `path`, which takes its place at `commit`. One that is unfinished when the program ends is removed. */
export class StagedFile {
  private target = "";
  private staged = "";
  private descriptor: number | undefined;
  private pending = "";

  constructor(private readonly path: string) {
    process.on("exit", this.discard);
    this.attempt(() => {
      const old = statSync(path, { throwIfNoEntry: false });
      if (old && !old.isFile()) throw new Error(old.isDirectory() ? "it is a folder" : "it is not a regular file");
      if (old) accessSync(path, constants.W_OK);
      this.target = followLinks(path);
      this.staged = join(dirname(this.target), `.nbody-${randomUUID()}.tmp`);
      this.descriptor = openSync(this.staged, "wx");
      if (old) chmodSync(this.staged, old.mode);
    });
  }

  append(text: string): void {
    this.pending += text;
    if (this.pending.length >= CHUNK) this.attempt(() => this.flush());
  }

  commit(): void {
    this.attempt(() => {
      this.flush();
      fsyncSync(this.descriptor as number);
      this.close();
      renameSync(this.staged, this.target);
    });
    process.off("exit", this.discard);
  }

  readonly discard = (): void => {
    process.off("exit", this.discard);
    this.close();
    if (existsSync(this.staged)) rmSync(this.staged);
  };

  private flush(): void {
    writeFileSync(this.descriptor as number, this.pending);
    this.pending = "";
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.discard();
      throw new Failure(`cannot write ${this.path}: ${causeOf(error)}`);
    }
  }
}

/** Fails now, so that a long run is not lost at its end. */
export function checkWritable(path: string): void {
  new StagedFile(path).discard();
}

export function writeAtomically(path: string, text: string): void {
  const file = new StagedFile(path);
  file.append(text);
  file.commit();
}

/** The path that a write would reach, whether or not there is a file yet. Its folder must exist. */
export function destinationOf(path: string): string {
  const target = followLinks(path);
  return join(realpathSync(dirname(target)), basename(target));
}
