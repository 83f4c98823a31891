import { describe, expect, test } from "vitest";
import * as z from "zod";
import { app, codes, failure, field, issue } from "../support.js";

const one = (name, value, meta, key = "x") => ({ name, defaults: { [key]: value }, meta: meta && { [key]: meta } });
const all = (...args) => {
  const { configs, parse } = app(...args);
  parse();
  return configs.map((config) => config.get().x);
};

describe("two configs with one long name", () => {
  test("both see what was given, and each has its own default and validation", () => {
    const specs = [one("a", 1), field(z.int().max(5).default(2))];
    expect([all(specs), all(specs, "--x 3")]).toEqual([
      [1, 2],
      [3, 3],
    ]);
    expect(issue(specs, "--x 6")).toMatchObject({ code: "invalid-value", config: "m" });
  });

  test("report one bad value once", () => {
    expect(codes([one("a", 1), field(z.int())], "--x no")).toEqual(["invalid-value"]);
  });

  test("have all their shorts, aliases and variables", () => {
    const specs = [one("a", 0, { short: "a", env: "A" }), one("b", 0, { short: "b", aliases: ["why"], env: "B" })];
    for (const argv of ["-a 1", "-b 1", "--why 1", "-b 2 -a 1"]) expect(all(specs, argv)).toEqual([1, 1]);
    for (const env of [{ A: "1" }, { B: "1" }]) expect(all(specs, "", { env })).toEqual([1, 1]);
  });

  test("share an enum if they have a choice in common, and help shows those", () => {
    const specs = [field(z.enum(["a", "b", "c"]).default("b")), one("b", "b", { choices: ["b", "c", "d"] })];
    expect(all(specs, "--x c")).toEqual(["c", "c"]);
    expect(app(specs).help()).toContain("[choices: b, c]");
    expect(issue(specs, "--x e").expected).toBe("one of b, c");
  });

  test("may be one spec declared twice", () => {
    const spec = { name: "a", defaults: { x: "", v: false }, meta: { x: { positional: true }, v: { short: "v" } } };
    expect(all([spec, spec], "-v word")).toEqual(["word", "word"]);
    expect(app([spec, spec]).help()).toBe(app(spec).help());
  });
});

test.each([
  [
    "different kinds",
    [one("web", 1), one("serial", "")],
    ["web", "serial", "--x", "number", "string", '"name"', '"prefix"'],
  ],
  ["number and bigint", [one("a", 1), one("b", 1n)], ["bigint"]],
  ["number and count", [one("a", 1), one("b", 1, { count: true })], ["count"]],
  ["lists of different items", [one("a", [1]), one("b", [])], ["list of number", "list of string"]],
  ["different separators", [one("a", []), one("b", [], { separator: ":" })], ['split at ":"']],
  [
    "enums with nothing in common",
    [one("a", "p", { choices: ["p"] }), one("b", "q", { choices: ["q"] })],
    ["no choice"],
  ],
  ["one name twice in a config", [{ name: "a", defaults: { maxSize: 1, max_size: 1 } }], ["maxSize", "max_size"]],
  ["one short for two flags", [one("a", 1, { short: "s" }), one("b", 1, { short: "s" }, "y")], ['"a"', '"b"', "-s"]],
  ["an alias that is another's name", [one("a", 1), one("b", 1, { aliases: ["x"] }, "y")], ["--x"]],
  ["--no-x after a boolean --x", [one("a", true), one("b", false, undefined, "noX")], ["--no-x"]],
  ["--no-x before a boolean --x", [one("b", false, undefined, "noX"), one("a", true)], ["--no-x"]],
  ["a built-in name", [one("a", 1, undefined, "help")], ["built-in --help"]],
  [
    "two sets of positionals",
    [one("a", "", { positional: true }), one("b", "", { positional: true }, "y")],
    ["<x>", "<y>"],
  ],
])("%s is a flag-collision", (_, specs, mentions) => {
  const { code, message } = failure(specs);
  expect(code).toBe("flag-collision");
  for (const text of mentions) expect(message).toContain(text);
});

test("a built-in that is off leaves its name free", () => {
  const spec = { defaults: { config: "", printConfig: false, completion: "" } };
  expect(app(spec, "--config a").config.get().config).toBe("a");
  for (const option of ["configFile", "printConfig", "completion"])
    expect(failure(spec, "", { program: { [option]: true } }).code).toBe("flag-collision");
});

test("a collision of tuples names their items", () => {
  const { message } = failure([field(z.tuple([z.number()], z.string())), field(z.tuple([z.number(), z.number()]))]);
  expect(message).toContain("tuple of number, ...string");
  expect(message).toContain("tuple of number, number");
});

test("two built-in flags cannot have one letter", () => {
  const program = { version: "1", shorts: { version: "c" }, configFile: { short: "c" } };
  expect(failure([], "", { program })).toMatchObject({
    code: "flag-collision",
    message: expect.stringContaining("cannot both have -c"),
  });
});
