import { readFile } from "node:fs/promises";
import { abortSignal, type Values } from "zargs-ts";
import { print } from "./output.js";
import type { wordsSchema } from "./words-schema.js";

export default async function words({ files, top, ignore }: Values<typeof wordsSchema>): Promise<void> {
  const counts = new Map<string, number>();
  for (const file of files) {
    const bytes = await readFile(file, { signal: abortSignal() });
    const text = new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8").decode(
      bytes,
    );
    for (const [word] of text
      .normalize()
      .toLowerCase()
      .matchAll(/[\p{L}\p{M}]+(?:['’]\p{L}+)*/gu)) {
      if (!ignore.includes(word)) counts.set(word, (counts.get(word) ?? 0) + 1);
    }
  }
  const ranked = [...counts].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1));
  print(ranked.slice(0, top).map(([word, count]) => ({ count, word })));
}
