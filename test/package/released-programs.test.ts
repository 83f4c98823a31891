// Programs that worked in the first release and broke in the second. Each must read alike in that release and now.
import { describe, expect, test } from "vitest";
import * as current from "zargs-ts";
import * as z from "zod";
import * as first from "../fixtures/released/c5bef02.mjs";
import { folder } from "../support.js";

const texts = z.array(z.string());
const withoutNone = (x) => [x].flat().filter((item) => item !== "none");
const jsonOrList = (x) => (typeof x === "string" ? JSON.parse(x) : x);

describe.each([
  ["c5bef02", first],
  ["the current build", current],
])("%s", (_, { createRegistry }) => {
  test.each([
    ["a preprocess that negates a switch", z.preprocess((x) => !x, z.boolean()), ["--no-x"], true],
    ["a preprocess that drops every item", z.preprocess(withoutNone, texts), ["--x=none", "--x=none"], []],
    ["a catch around a preprocess that throws", z.preprocess(jsonOrList, z.array(z.int())).catch([]), ["--x=a"], []],
    ["a pair of delimiters", z.tuple([z.string(), z.string()]), ["--x", "{{,}}"], ["{{", "}}"]],
    ["a secret's letter inside a response file's line", z.string(), ["@r"], "mkdir -p out"],
  ])("%s", (_, x, argv, expected) => {
    const registry = createRegistry({ argv, cwd: folder({ r: "--x=mkdir -p out" }) });
    registry.defineProgram({ responseFiles: true });
    registry.defineConfig({ defaults: { password: "" }, meta: { password: { secret: true, short: "p" } } });
    expect(registry.parse(registry.defineConfig({ schema: z.object({ x }) })).x).toEqual(expected);
  });
});
