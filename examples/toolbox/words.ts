import { readFile } from "node:fs/promises";
import { defineConfig } from "zargs-ts";
import * as z from "zod";
import { print } from "./output.js";

const config = defineConfig({
  name: "words",
  commands: ["words"],
  schema: z.object({
    files: z.array(z.string()).meta({ positional: true, path: true, help: "Text files, in UTF-8 or UTF-16" }),
    top: z.int().min(1).default(10).meta({ short: "n", help: "How many words to show" }),
    ignore: z.array(z.string().toLowerCase()).default([]).describe("Words to leave out"),
  }),
});

export default async function words(): Promise<void> {
  const { files, top, ignore } = config.get();
  const counts = new Map<string, number>();
  for (const file of files) {
    const bytes = await readFile(file);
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
