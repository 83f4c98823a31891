import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { readdir, realpath, stat } from "node:fs/promises";
import { join } from "node:path";
import { abortSignal } from "zargs-ts";
import { print } from "./output.js";

async function* filesIn(folder: string): AsyncGenerator<string> {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    abortSignal().throwIfAborted();
    if (entry.isDirectory()) yield* filesIn(join(folder, entry.name));
    else if (entry.isFile()) yield join(folder, entry.name);
  }
}

async function digest(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path, { signal: abortSignal() })) hash.update(chunk);
  return hash.digest("hex");
}

export default async function duplicates({ folders, minSize }: { folders: string[]; minSize: number }): Promise<void> {
  // By real path, so that a file in two of the folders is not its own duplicate.
  const files = new Map<string, string>();
  for (const folder of folders) for await (const path of filesIn(folder)) files.set(await realpath(path), path);

  const groups = new Map<string, string[]>();
  for (const path of [...files.values()].sort()) {
    abortSignal().throwIfAborted();
    if ((await stat(path)).size < minSize) continue;
    const key = await digest(path);
    groups.set(key, [...(groups.get(key) ?? []), path]);
  }
  const repeated = [...groups.values()].filter((paths) => paths.length > 1);
  print(repeated.flatMap((paths, i) => paths.map((path) => ({ group: i + 1, path }))));
}
