import { homedir } from "node:os";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { field, issue, values } from "../support.js";

const texts = z.array(z.string());

test.each([
  ["*.{js,ts},dist", ["*.{js,ts}", "dist"]],
  ["rgb(1,2,3), [a,b]", ["rgb(1,2,3)", "[a,b]"]],
  ["{a,{b,c}},d", ["{a,{b,c}}", "d"]],
  ["a(,b", ["a(", "b"]],
  ["a),(b", ["a)", "(b"]],
  ["(a,b]", ["(a", "b]"]],
  ["((a,b),c", ["((a,b)", "c"]],
  ["[(],[)]", ["[(]", "[)]"]],
])("%s splits into %j", (text, items) => {
  expect(values(field(texts), ["--x", text]).x).toEqual(items);
});

test("brackets also protect another separator, and the items of a tuple or of a record's list", () => {
  expect(values(field(texts, { separator: "::" }), "--x (a::b)::c").x).toEqual(["(a::b)", "c"]);
  expect(values(field(z.tuple([z.string(), z.int()])), "--x f(1,2),3").x).toEqual(["f(1,2)", 3]);
  expect(values(field(z.record(z.string(), texts)), "--x k={a,b},c").x).toEqual({ k: ["{a,b}", "c"] });
});

test("very many brackets with no partner split as any text does", () => {
  expect(values(field(texts), ["--x", `${"(,".repeat(100_000)}${"],".repeat(100_000)}`]).x).toHaveLength(200_001);
});

describe("JSON in a variable", () => {
  const read = (schema, text, meta) => values(field(schema, { env: "X", ...meta }), "", { env: { X: text } }).x;

  test.each([
    [texts, '["a", "b,c", " d "]', ["a", "b,c", " d "]],
    [texts, " []\n", []],
    [z.array(z.bigint()), "[12345678901234567890]", [12345678901234567890n]],
    [z.record(z.string(), z.int()), '{"a": 1, "b=": "2"}', { a: 1, "b=": 2 }],
    [texts, "[a,b]", ["[a,b]"]],
    [texts, '["a"],b', ['["a"]', "b"]],
    [texts, '["a",]', ['["a",]']],
    [texts, '[{"a":1}]', ['[{"a":1}]']],
    [z.string(), '["a"]', '["a"]'],
  ])("%#", (schema, text, expected) => {
    expect(read(schema, text)).toEqual(expected);
  });

  test("is text under separator: false and on the command line, and an error where it fits neither way", () => {
    expect(read(texts, '["a"]', { separator: false })).toEqual(['["a"]']);
    expect(values(field(texts), ["--x", '["a","b"]']).x).toEqual(['["a","b"]']);
    expect(issue(field(z.array(z.int()), { env: "X" }), "", { env: { X: '[1,"b"]' } }).code).toBe("invalid-value");
  });
});

test("a given path's leading ~/ is the home folder, and a default stays as written", () => {
  const spec = {
    defaults: { out: "~/d", more: [], text: "" },
    meta: { out: { path: true, env: "OUT" }, more: { path: true } },
  };
  const home = homedir();
  expect(values(spec, "--more=~/a,~b,c/~/d --text=~/t")).toEqual({
    out: "~/d",
    more: [`${home}/a`, "~b", "c/~/d"],
    text: "~/t",
  });
  expect(values(spec, "", { env: { OUT: "~/e/" } }).out).toBe(`${home}/e/`);
  const files = { "c.json": '{"out": "~/f"}' };
  expect(values(spec, "--config c.json", { program: { configFile: true }, files }).out).toBe(`${home}/f`);
});

test("a literal beside a path in a union is not made a path by a config file", () => {
  const spec = field(z.union([z.literal("auto"), z.string()]), { path: true });
  expect(
    values(spec, "--config c.json", { program: { configFile: true }, files: { "c.json": '{"x":"auto"}' } }).x,
  ).toBe("auto");
});

test("of two crossed pairs of brackets, only the first to close keeps its items together", () => {
  expect(values({ defaults: { x: [] } }, ["--x", "([a,b),c]"]).x).toEqual(["([a,b)", "c]"]);
  expect(values({ defaults: { x: [] } }, ["--x", "(a,[b),[c,d]]"]).x).toEqual(["(a,[b)", "[c,d]]"]);
  expect(values({ defaults: { x: [] } }, ["--x", "[a([b),c]"]).x).toEqual(["[a([b),c]"]);
});
