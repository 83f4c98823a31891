// Values and words that start with a dash.
import { expect, test } from "vitest";
import { arg, flag } from "zargs-ts";
import { app, codes, failure, issue, values } from "../support.js";

const NOTE = { defaults: { body: flag("", { short: "b" }), tags: flag([], { greedy: true }), title: arg(null) } };
const PEM = "-----BEGIN KEY-----\nc2VjcmV0\n-----END KEY-----";

test.each(["- item", "-\titem", "-- note", "---", "---\na: 1", "----", PEM])("%j is a value or a word", (text) => {
  for (const program of [{}, { allowUnknown: true }, { clusters: false }, { dialect: "yargs" }])
    expect(values(NOTE, [text, "-b", text, "--tags", "a", text], { program })).toEqual({
      body: text,
      title: text,
      tags: ["a", text],
    });
});

test.each([
  [["--body", "-x y"], "missing-value"],
  [["--body", "--"], "missing-value"],
  [["---body"], "unknown-flag"],
])("%j is still an error", (argv, code) => expect(codes(NOTE, argv)).toContain(code));

test.each([[["a", PEM]], [["--n", PEM]], [[`--n=${PEM}`]]])(
  "an error quotes a key only up to its first space: %j",
  (argv) => {
    const found = issue([NOTE, { defaults: { n: 1 } }], argv);
    expect([found.value, JSON.stringify(found).includes("KEY")]).toEqual(["-----BEGIN…", false]);
  },
);

const SEARCH = { name: "find", defaults: { search: flag("", { short: "S", allowDash: true }) } };
const LOG = { name: "log", defaults: { verbose: flag(false, { short: "v" }) } };

test.each([
  ["-S -label:bug", "-label:bug", false],
  ["-vS --", "--", true],
  ["--search --help -v", "--help", true],
  ["-S -S -v", "-S", true],
  ["-S -v", "-v", false],
  ["-S=a -v", "a", true],
  ["-S @f", "-v", false],
  ["-S -- @f", "--", true],
])("with allowDash, %s searches for %s", (argv, search, verbose) => {
  const setup = { program: { responseFiles: true }, files: { f: "-v" }, commands: [{ name: "go", default: true }] };
  const { parse, configs } = app([SEARCH, LOG], argv, setup);
  expect([parse(configs[0]), configs[1].get()]).toEqual([{ search }, { verbose }]);
});

test("a -- that is no value still ends the response files", () => {
  const setup = { program: { responseFiles: true }, files: { f: "-v" } };
  expect(values([{ defaults: { word: arg() } }, SEARCH], "-S -S -- @f", setup)).toEqual({ word: "@f" });
});

test("a late allowDash gets its value, and a read that it disproves is stale", () => {
  expect(app([{ defaults: { n: 1 } }, SEARCH], "--search -x", { early: true }).configs[1].get()).toEqual({
    search: "-x",
  });
  expect(issue([LOG, SEARCH], "-S -v", { early: true }).message).toContain("type --search=… instead of -S");
});

test("a lazy default command may take --version as its value", async () => {
  const load = async () => tool.defineConfig(SEARCH).get;
  const tool = app([], "-S --version", { program: { version: "1" }, commands: [{ name: "go", default: true, load }] });
  expect(await tool.run()).toEqual({ search: "--version" });
});

test("help and completion know of it", () => {
  const spec = { defaults: { sort: flag("a", { allowDash: true, choices: ["a", "-a"] }) } };
  expect(app(spec).help()).toContain("(may start with a dash)");
  expect(failure(spec, "--completion=__query --sort -", { program: { completion: true } }).text).toMatch(
    /words\n-a\t\n$/,
  );
});

test.each([
  flag(false, { allowDash: true }),
  flag(0, { allowDash: true, count: true }),
  flag([], { allowDash: true, greedy: true }),
  flag("", { allowDash: true, bare: "" }),
  arg({ allowDash: true }),
])("it needs one value: %#", (x) => expect(failure({ defaults: { x } }).code).toBe("invalid-definition"));

test("configs that share the flag must agree", () =>
  expect(failure([SEARCH, { defaults: { search: "" } }]).code).toBe("flag-collision"));
