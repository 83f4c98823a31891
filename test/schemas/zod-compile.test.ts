import { expect, test } from "vitest";
import { script } from "../support.js";

const SOURCE = `import "zod/compile";
import * as z from "zod";
import { createRegistry } from "zargs-ts";
const seen = [];
const note = (value) => (seen.push(value), value);
const schema = z.object({
  name: z.string().transform(note),
  jobs: z.union([z.int().max(9).transform(note), z.literal("auto")]).default("auto"),
  db: z.object({ port: z.int().min(1).default(1) }).prefault({}),
  sizes: z.array(z.int().transform(note).refine((n) => n < 9)).default([]),
  store: z.discriminatedUnion("kind", [z.object({ kind: z.literal("a").default("a"), n: z.int().max(1).default(0) })]),
});
for (const round of [1, 2]) {
  const registry = createRegistry({ argv: process.argv.slice(2) });
  const { error } = registry.safeParse(registry.defineConfig({ schema }));
  console.log(JSON.stringify([seen.splice(0), error?.issues.map(({ code, flag }) => code + " " + flag) ?? []]));
}`;

test.each([
  ["--name a --jobs 2 --sizes 3", [2, "a", 3], []],
  ["", [], ["missing-required --name"]],
  ["--name a --db-port 0", ["a"], ["invalid-value --db-port"]],
  ["--name a --jobs 10 --store-n 2", ["a"], ["invalid-value --jobs", "invalid-value --store-n"]],
  ["--name a --sizes 10", ["a", 10], ["invalid-value --sizes"]],
])("under zod/compile, %j has its usual outcome, and a transform runs once", (argv, seen, issues) => {
  expect(script(SOURCE, argv)).toMatchObject({ stdout: `${JSON.stringify([seen, issues])}\n`.repeat(2), stderr: "" });
});
