// A package that keeps notes in a folder, one file each, and encrypts them if it has a key.
import { createCipheriv, createDecipheriv, randomBytes, randomUUID } from "node:crypto";
import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { defineConfig, flag } from "zargs-ts";

const CIPHER = "aes-256-gcm";

function toKey(text: string): Buffer {
  if (!/^[\da-f]{64}$/i.test(text)) throw new Error("expected 64 hexadecimal digits");
  return Buffer.from(text, "hex");
}

const config = defineConfig({
  name: "store",
  prefix: "store",
  library: true,
  defaults: {
    dir: flag(".platform-data", { path: true, placeholder: "folder", help: "Where the notes are kept" }),
    key: flag(null, { secret: true, parse: toKey, placeholder: "hex", help: "Encrypts the notes that are written" }),
  },
});

/** A mistake of the caller's, in words for them. */
export class StoreError extends Error {}

type Saved = { text: string } | { iv: string; tag: string; data: string };

function pathOf(name: string): string {
  if (!/^[a-z\d-]{1,100}$/.test(name)) throw new StoreError("a note's name has up to 100 of a-z, 0-9 and -");
  return join(config.get().dir, `note-${name}.json`);
}

export async function writeNote(name: string, text: string): Promise<void> {
  const { dir, key } = config.get();
  const path = pathOf(name);
  const draft = `${path}.${randomUUID()}`;
  await mkdir(dir, { recursive: true });
  await writeFile(draft, JSON.stringify(key ? encrypt(text, key) : { text }));
  await rename(draft, path);
}

export async function readNote(name: string): Promise<string | undefined> {
  const json = await readFile(pathOf(name), "utf8").catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ENOENT") throw error;
  });
  return json ? decrypt(JSON.parse(json), config.get().key) : undefined;
}

function encrypt(text: string, key: Buffer): Saved {
  const iv = randomBytes(12);
  const cipher = createCipheriv(CIPHER, key, iv);
  const data = cipher.update(text, "utf8", "hex") + cipher.final("hex");
  return { iv: iv.toString("hex"), tag: cipher.getAuthTag().toString("hex"), data };
}

function decrypt(saved: Saved, key: Buffer | null): string {
  if ("text" in saved) return saved.text;
  if (!key) throw new StoreError("the note is encrypted, and the store has no key");
  const cipher = createDecipheriv(CIPHER, key, Buffer.from(saved.iv, "hex")).setAuthTag(Buffer.from(saved.tag, "hex"));
  try {
    return cipher.update(saved.data, "hex", "utf8") + cipher.final("utf8");
  } catch {
    throw new StoreError("the note was encrypted with another key");
  }
}
