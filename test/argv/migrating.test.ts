// The rows of docs/migrating.md, in their order. Those about variables, files, commands and hooks have tests beside those features.

import { describe, expect, test } from "vitest";
import yargs from "yargs";
import * as z from "zod";
import { app, failure, field, issue, values } from "../support.js";

const one = (x, meta) => ({ defaults: { x, words: [] }, meta: { x: meta, words: { positional: true } } });
const bare = {
  defaults: { c: "", w: false, s: false },
  meta: { c: { short: "c", bare: "on" }, w: { short: "w" }, s: { short: "s" } },
};

test.each([
  [one(80, { short: "p" }), "-p 1", 1],
  [one(null, { type: "number" }), "--x 1", 1],
  [one(true, { negatedShort: "X" }), "-X", false],
  [one(9, { negated: "0" }), "--no-x", 0],
  [one("", { bare: "always", greedy: true }), "--x never", "never"],
  [one([], { greedy: true }), "--x a,b c", ["a,b", "c"]],
  [one([], { separator: false }), "--x a,b --x c", ["a,b", "c"]],
  [one(false, { short: ["r", "R"] }), "-R", true],
  [one("a", { choices: ["a", "b"] }), "--x b", "b"],
  [one(0, { count: true, short: "v" }), "-vv", 2],
  [field(z.string().transform((text) => text.length)), "--x abc", 3],
  [field(z.string(), { positional: true, required: true }), "a", "a"],
])("what to write (%#)", (spec, argv, expected) => expect(values(spec, argv).x).toEqual(expected));

describe("what changes without an error", () => {
  test.each([
    [one([]), "--x a,b", { x: ["a", "b"] }, { separator: false }, { x: ["a,b"] }],
    [one([]), "--x a b", { x: ["a"], words: ["b"] }, { greedy: true }, { x: ["a", "b"] }],
    [one(false), "--x false", { x: true, words: ["false"] }, { greedy: true }, { x: false }],
    [one([]), ["--x", "a", "--x", ""], { x: ["a"] }, { greedy: true }, { x: ["a", ""] }],
  ])("a list or a switch (%#)", (spec, argv, changed, cure, kept) => {
    expect(values(spec, argv)).toMatchObject(changed);
    expect(values(one(spec.defaults.x, cure), argv)).toMatchObject(kept);
  });

  test("-cw and -ws", () => {
    expect(values(bare, "-cw")).toMatchObject({ c: "w", w: false });
    expect(values(bare, "-cw", { program: { dialect: "yargs" } })).toMatchObject({ c: "on", w: true });
    expect(values(bare, "-ws")).toMatchObject({ w: true, s: true });
    expect(issue(bare, "-ws", { program: { clusters: false } }).code).toBe("unknown-flag");
  });

  test("another program's flag", () => {
    const spec = one(false, { short: "v" });
    expect(values(spec, "exec grep -v x", { commands: ["exec"] }).x).toBe(true);
    expect(values(spec, "exec grep -v x", { commands: [{ name: "exec", passThrough: true }] }).x).toBe(false);
  });

  test("the word help", async () => {
    const commands = [{ name: "open", default: true }];
    expect(failure(one(0), "help", { commands }).reason).toBe("help");
    expect(values(one(0), "-- help", { commands }).words).toEqual(["help"]);
    expect(await app([], "help", { commands: [...commands, "help"] }).run()).toBe("help");
  });

  test("a repeated flag", () => expect(values(one(0), "--x 1 --x 2").x).toBe(2));
});

test.each([
  [one(""), "--x --all", {}, "type --x=--all"],
  [{ defaults: { verbose: false } }, "--verb", {}, "did you mean --verbose"],
  [{ commands: ["serve"], defaults: { port: 0 } }, "--port 1 serve", { commands: ["serve"] }, "put it after that"],
  [one("", { short: "R" }), "-R=dot", { program: { clusters: false } }, "unknown flag"],
])("what becomes an error (%#)", (spec, argv, options, message) =>
  expect(issue(spec, argv, options).message).toContain(message),
);

test("after --tags=a, yargs takes the next word for the list, and we do not", () => {
  const spec = { defaults: { tags: [], files: [] }, meta: { tags: { greedy: true }, files: { positional: true } } };
  expect(yargs(["--tags=a", "b"]).array("tags").parseSync().tags).toEqual(["a", "b"]);
  expect(values(spec, "--tags=a b", { program: { dialect: "yargs" } })).toEqual({ tags: ["a"], files: ["b"] });
});
