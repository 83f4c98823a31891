// The options that give a flag or a positional the form that an existing tool has.
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { app, caught, codes, failure, issue, values } from "../support.js";

const lint = {
  defaults: { files: [], disable: [], host: "local", bail: false, timeout: 2000, color: true, deep: false },
  meta: {
    files: { positional: true },
    disable: { greedy: true, short: "d", negated: "" },
    host: { bare: "0.0.0.0", greedy: true },
    bail: { greedy: true },
    timeout: { negated: "0", negatedShort: "T" },
    color: { short: "c", negatedShort: "C" },
    deep: { short: ["r", "R"] },
  },
};

test.each([
  ["-r", { deep: true }],
  ["-RC", { deep: true, color: false }],
  ["-Cc", { color: true }],
  ["--disable a,b c --bail x", { disable: ["a,b", "c"], bail: true, files: ["x"] }],
  ["-d a -1 -- b", { disable: ["a", "-1"], files: ["b"] }],
  ["-d a b --disable c", { disable: ["a", "b", "c"] }],
  ["--disable=a b", { disable: ["a"], files: ["b"] }],
  ["-da b", { disable: ["a"], files: ["b"] }],
  [["-d", "", "a"], { disable: ["", "a"] }],
  ["--host", { host: "0.0.0.0" }],
  ["--host -r", { host: "0.0.0.0", deep: true }],
  ["--host h site", { host: "h", files: ["site"] }],
  ["--host=h site", { host: "h", files: ["site"] }],
  ["--bail false true", { bail: false, files: ["true"] }],
  ["--bail no", { bail: true, files: ["no"] }],
  ["--no-bail true", { bail: false, files: ["true"] }],
  ["--timeout x --no-timeout 5", { timeout: 0, files: ["5"] }],
  ["-T --timeout 5", { timeout: 5 }],
  ["-d a --no-disable -d b", { disable: ["b"] }],
])("%s", (argv, expected) => {
  expect(values(lint, argv)).toMatchObject(expected);
});

test("a greedy list needs a word, and a negation takes none", () => {
  expect(["--disable", "--disable -r", "-d -- a", "--no-timeout=1"].flatMap((argv) => codes(lint, argv))).toEqual([
    "missing-value",
    "missing-value",
    "missing-value",
    "invalid-value",
  ]);
});

test("a greedy list splits at a separator that is set", () => {
  expect(values({ defaults: { n: [0] }, meta: { n: { greedy: true, separator: "," } } }, "--n 1,2 3").n).toEqual([
    1, 2, 3,
  ]);
});

test("an optional word that names a command is that command", async () => {
  const commands = ["serve"];
  expect(values(lint, "--host serve", { commands }).host).toBe("0.0.0.0");
  expect(values(lint, "-d serve a serve", { commands }).disable).toEqual(["serve", "a"]);
  expect(values(lint, "serve --host serve", { commands }).host).toBe("serve");
});

describe("shorts", () => {
  const program = { version: "1.2", shorts: { version: ["v", "V"], help: ["h", "?"] } };

  test.each([
    ["-v", "version"],
    ["-V", "version"],
    ["-?", "help"],
    ["-h", "help"],
  ])("%s asks for %s", (argv, reason) => {
    expect(failure(lint, argv, { program }).reason).toBe(reason);
  });

  test("a letter that is not listed is free, and a listed one collides in either order", () => {
    expect(issue(lint, "-h", { program: { shorts: { help: "H" } } }).code).toBe("unknown-flag");
    for (const short of ["v", "h"]) {
      const spec = { defaults: { x: false }, meta: { x: { short } } };
      expect(caught(() => app(spec, "", { program })).code).toBe("flag-collision");
      expect(caught(() => app(spec).defineProgram(program)).code).toBe("flag-collision");
    }
  });
});

describe("a list before single positionals", () => {
  const word = { positional: true };
  const cp = { schema: z.object({ sources: z.array(z.string()).meta(word), dest: z.string().meta(word) }) };

  test("leaves a word for each", () => {
    expect(values(cp, "a b c")).toEqual({ sources: ["a", "b"], dest: "c" });
    expect(issue(cp, "a")).toMatchObject({ code: "missing-required", flag: "<sources>" });
    expect(app(cp).help()).toContain("app [options] <sources...> <dest>");
  });

  test("needs them to be required", () => {
    expect(caught(() => app({ defaults: { a: [], b: "" }, meta: { a: word, b: word } })).code).toBe(
      "invalid-definition",
    );
  });
});

describe("subcommands: false", () => {
  const commands = ["stash", "stash pop"];
  const specs = [
    {
      commands: ["stash"],
      subcommands: false,
      defaults: { paths: [], keep: false },
      meta: { paths: { positional: true } },
    },
    { commands: ["stash pop"], defaults: { n: 0 }, meta: { n: { positional: true } } },
  ];

  test("lets a command and its subcommand each have positionals", () => {
    expect(values(specs, "stash --keep a b", { commands })).toEqual({ paths: ["a", "b"], keep: true });
    expect(values(specs.toReversed(), "stash pop 2", { commands })).toEqual({ n: 2 });
  });

  test.each(["stash pop --keep", "stash --keep pop"])("%s: the flag is unknown", (argv) => {
    expect(issue(specs, argv, { commands })).toMatchObject({ code: "unknown-flag", flag: "--keep" });
  });

  test("keeps the flags out of the subcommand's help", () => {
    const help = (argv) => failure(specs, argv, { commands }).text;
    expect([help("stash -h").includes("--keep"), help("stash pop -h").includes("--keep")]).toEqual([true, false]);
  });
});

test.each([
  [[], { greedy: true }],
  [1, { negated: "0" }],
  ["", { json: true }],
])("fields of one name collide if one of %j has %j", (x, options) => {
  expect(caught(() => app([{ defaults: { x } }, { defaults: { x }, meta: { x: options } }])).code).toBe(
    "flag-collision",
  );
});

test.each([
  ["", { greedy: true }],
  [[], { greedy: true, positional: true }],
  [true, { negated: "0" }],
  [1, { negated: "none" }],
  [1, { negatedShort: "N" }],
  [true, { short: ["a", "bc"] }],
])("a default of %j cannot have %j", (x, options) => {
  expect(caught(() => app({ defaults: { x }, meta: { x: options } })).code).toBe("invalid-definition");
});

test("in zod's metadata, a value that does not fit is another tool's", () => {
  const x = z.int().meta({ type: "string", json: "name", greedy: 1, negated: true, negatedShort: "no" });
  expect(values({ schema: z.object({ x }) }, "--x 1")).toEqual({ x: 1 });
});

test("help, describe() and completion show the forms", () => {
  const { help, describe } = app(lint, "", { program: { version: "1", shorts: { version: "V" } } });
  for (const term of [
    "-d, --disable <text...> / --no-disable",
    "--host [<text>]",
    "--bail [true|false]",
    "--timeout <number> / -T, --no-timeout",
    "-c, --color / -C, --no-color",
    "-r, -R, --deep",
    "-V, --version",
  ]) {
    expect(help({ width: 200 })).toContain(term);
  }
  expect(describe().flags.slice(1, 5)).toMatchObject([
    { greedy: true },
    {},
    {},
    { negated: "0", negatedShorts: ["T"] },
  ]);
  const rules = { defaults: { rules: [] }, meta: { rules: { greedy: true, choices: ["one", "two"] } } };
  const answer = (spec, argv) => failure(spec, `--completion=__query ${argv}`, { program: { completion: true } }).text;
  expect(answer(lint, "--no-t")).toContain("--no-timeout");
  expect(answer(rules, "--rules one t")).toContain("two");
});
