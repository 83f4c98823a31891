import { describe, expect, test } from "vitest";
import * as z from "zod";
import { app, codes, failure, field, issue, values } from "../support.js";

const spec = {
  defaults: { all: false, brief: false, name: "", size: 0, tags: ["none"], noWatch: false, words: [] },
  meta: {
    all: { short: "a" },
    brief: { short: "b" },
    name: { short: "n" },
    size: { short: "s" },
    words: { positional: true },
  },
};
const flagsOnly = { defaults: { all: false, name: "" }, meta: { all: { short: "a" }, name: { short: "n" } } };

test.each([
  ["--name v", { name: "v" }],
  ["--name=a=b", { name: "a=b" }],
  ["--name=", { name: "" }],
  [["--name", ""], { name: "" }],
  ["-n v", { name: "v" }],
  ["-nv", { name: "v" }],
  ["-n=v", { name: "v" }],
  ["-ab", { all: true, brief: true }],
  ["-abs5", { all: true, brief: true, size: 5 }],
  ["-as 5", { all: true, size: 5 }],
  ["-nab", { name: "ab", all: false }],
  ["one --all two -n v three", { words: ["one", "two", "three"], all: true }],
  ["- -- --all -n --", { words: ["-", "--all", "-n", "--"], all: false }],
  ["--name -", { name: "-" }],
  ["--size -5 -.5 -1", { size: -5, words: ["-.5", "-1"] }],
  ["--name=--all", { name: "--all", all: false }],
  ["--all --no-all", { all: false }],
  ["--no-all -a", { all: true }],
  ["-a=false", { all: false }],
  ["--all true", { all: true, words: ["true"] }],
  ["--no-watch", { noWatch: true }],
  ["--size bad --size 2", { size: 2 }],
  [["--tags", " a , b", "--tags", "c"], { tags: ["a", "b", "c"] }],
  ["--tags a b", { tags: ["a"], words: ["b"] }],
  ["--tags=", { tags: [] }],
  [["a,b", "", " c "], { words: ["a,b", "", " c "] }],
  ["--name 007", { name: "007" }],
  ["--name 12e45", { name: "12e45" }],
  [["--name", " a "], { name: " a " }],
  ["–dash —all—ish", { words: ["–dash", "—all—ish"] }],
])("%j gives %j", (argv, expected) => {
  expect(values(spec, argv)).toMatchObject(expected);
});

test.each([
  ["--nam v", "unknown-flag", "unknown flag --nam (did you mean --name?)"],
  ["--ALL", "unknown-flag", "did you mean --all?"],
  ["-all", "unknown-flag", "did you mean --all?"],
  ["-axn v", "unknown-flag", "unknown flag -x"],
  [["--name some value"], "unknown-flag", "--name is joined to its value; type --name=…"],
  ["--no-name", "unknown-flag", "--no-name"],
  ["--name", "missing-value", "--name needs a value"],
  ["--name --all", "missing-value", "type --name=--all"],
  ["--name --dry-run", "missing-value", "type --name=--dry-run"],
  ["--name --", "missing-value", "needs a value"],
  ["--all false", "unexpected-argument", "type --all=false"],
  ["--name= v", "unexpected-argument", "type --name=v"],
  ["-name v", "unexpected-argument", "did you mean --name?"],
  ["word", "unexpected-argument", 'unexpected argument "word"'],
  ["--all=maybe", "invalid-value", "true or false"],
  ["--all=", "invalid-value", "true or false"],
  ["--no-all=true", "invalid-value", "takes no value"],
  ["—all", "unknown-flag", "em dash (—)"],
  ["–name v", "unknown-flag", "en dash (–); type --name"],
  ["–a", "unknown-flag", "type -a"],
  ["--constructor", "unknown-flag", "--constructor"],
  ["--__proto__=x", "unknown-flag", "--__proto__"],
  ["--toString x", "unknown-flag", "--toString"],
  ["--version", "unknown-flag", "--version"],
])("%s is one %s", (argv, code, words) => {
  expect(issue(flagsOnly, argv)).toMatchObject({ code, message: expect.stringContaining(words) });
});

test("booleans take their words in any case", () => {
  const read = (text) => values(spec, `--all=${text}`).all;
  expect(["true", "1", "YES", "On"].map(read)).toEqual([true, true, true, true]);
  expect(["False", "0", "no", "OFF"].map(read)).toEqual([false, false, false, false]);
});

test("a field called noWatch has no other spelling", () => {
  expect(codes(spec, "--watch --no-no-watch")).toEqual(["unknown-flag", "unknown-flag"]);
});

test("-5 is a flag only where 5 is a short and no flag waits for a value", () => {
  const digits = { defaults: { five: false, n: 0, w: [] }, meta: { five: { short: "5" }, w: { positional: true } } };
  expect(values(digits, "-5 -6")).toEqual({ five: true, n: 0, w: ["-6"] });
  expect(values(digits, "--n -5")).toEqual({ five: false, n: -5, w: [] });
});

test("the separator can be another, or none", () => {
  expect(values(field(z.array(z.string()), { separator: ":" }), "--x a,b:c").x).toEqual(["a,b", "c"]);
  expect(values(field(z.array(z.string()), { separator: false }), ["--x", "a, b ", "--x=c"]).x).toEqual(["a, b ", "c"]);
});

test("a tuple wants its length, and a record one pair each time", () => {
  const tuple = field(z.tuple([z.int(), z.int()]));
  expect(issue(tuple, "--x 1,2,3").expected).toBe('2 values separated by ","');
  const record = field(z.record(z.string(), z.string()));
  expect(values(record, "--x a=1,b=2 --x constructor= --x a=3=4").x).toEqual({ a: "3=4", constructor: "" });
  for (const text of ["a", "=1", "__proto__=1"]) expect(codes(record, ["--x", text])).toEqual(["invalid-value"]);
});

test("prototype names are ordinary fields", () => {
  const defaults = JSON.parse('{"__proto__":{"a":1},"constructor":"c","toString":"t"}');
  const read = values({ defaults }, "--__proto__-a 2 --constructor x");
  expect(Object.entries(read)).toEqual([
    ["__proto__", { a: 2 }],
    ["constructor", "x"],
    ["toString", "t"],
  ]);
  expect({}.a).toBeUndefined();
  const schema = z.object({ constructor: z.string().default("c"), toString: z.string().optional() });
  expect(Object.entries(values({ schema }))).toEqual([["constructor", "c"]]);
});

describe("positionals", () => {
  const copy = {
    schema: z.object({ from: z.string(), count: z.int().default(1), rest: z.array(z.string()).default([]) }),
    meta: { from: { positional: true }, count: { positional: true }, rest: { positional: "trailing" } },
  };

  test("fill in field order, and a trailing one takes just the words after --", () => {
    expect(values(copy, "a 2 -- b --c")).toEqual({ from: "a", count: 2, rest: ["b", "--c"] });
    expect(values(copy, "a -- 2")).toEqual({ from: "a", count: 1, rest: ["2"] });
  });

  test("are named in errors, and are not flags", () => {
    expect(issue(copy)).toMatchObject({ code: "missing-required", flag: "<from>" });
    expect(issue(copy, "a b").message).toBe('<count>: expected a whole number, got "b"');
    expect([codes(copy, "a 1 b"), codes(copy, "--from a")]).toEqual([["unexpected-argument"], ["unknown-flag"]]);
  });
});

describe("built-in flags", () => {
  const program = { version: "1.0" };

  test.each(["--help", "-h", "-ah", "-ha", "--nope --size big --name --help", "--version --help"])(
    "%s is help",
    (argv) => {
      expect(failure(spec, argv, { program }).reason).toBe("help");
    },
  );

  test("--help after -- is a word", () => {
    expect(values(spec, "-- --help").words).toEqual(["--help"]);
  });

  test("a config may take -h and --version", () => {
    const taker = { defaults: { host: "", version: 0 }, meta: { host: { short: "h" } } };
    expect(values(taker, "-h x --version 2", { program })).toEqual({ host: "x", version: 2 });
    expect(failure(taker, "--help", { program }).text).not.toMatch(/-h, --help|Show the version/);
    expect(failure(spec, "--version --nope", { program })).toMatchObject({ reason: "version", text: "1.0\n" });
  });
});

describe("under allowUnknown, rest() has", () => {
  test.each([
    ["-a word --other 3 --k=v -n x", ["word", "--other", "3", "--k=v"]],
    ["-aDn=1 -x y", ["-Dn=1", "-x", "y"]],
    ["--other --all", ["--other"]],
    ["a -- --all b", ["a", "--", "--all", "b"]],
    ["--other --", ["--other"]],
  ])("for %s: %j", (argv, expected) => {
    const { parse, rest } = app(flagsOnly, argv, { program: { allowUnknown: true } });
    parse();
    expect(rest()).toEqual(expected);
  });

  test("no word that a positional took", () => {
    expect(app(spec, "--other 3 a -- b", { program: { allowUnknown: true } }).rest()).toEqual(["--other", "3"]);
  });
});
