import fc from "fast-check";
import { expect, test } from "vitest";
import yargs from "yargs";
import { app, caught, codes, failure, issue, SEEDED, values } from "../support.js";

const options = { program: { dialect: "yargs" } };
const tool = {
  defaults: {
    files: [],
    maxWorkers: 1,
    dryRun: true,
    watch: false,
    config: null,
    env: {},
    on: {},
    coverage: { enabled: false, outDir: "" },
  },
  meta: {
    files: { positional: true },
    watch: { short: "w" },
    config: { short: "c", bare: "" },
    env: { type: "string" },
    on: { type: "boolean" },
  },
};
const read = (argv) => values(tool, argv, options);

test("well-formed command lines read as in yargs", () => {
  const word = fc.constantFrom("a", "b.txt", "x=y", "Tree", "a b");
  const valued = (names, value) =>
    fc
      .tuple(fc.constantFrom(...names), value, fc.boolean())
      .map(([name, text, joined]) => (joined ? [`${name}=${text}`] : [name, `${text}`]));
  const oneOf = (...forms) => fc.constantFrom(...forms.map((form) => form.split(" ")));
  const pieces = fc
    .shuffledSubarray([0, 1, 2, 3, 4, 5, 6, 7, 8])
    .chain((chosen) =>
      fc.tuple(
        ...chosen.map(
          (at) =>
            [
              valued(["--max-workers", "--maxWorkers"], fc.integer({ min: -9, max: 99 })),
              oneOf(
                "--dry-run",
                "--dryRun",
                "--no-dryRun",
                "--no-dry-run",
                "--dryRun false",
                "--dry-run true",
                "--dryRun=false",
              ),
              oneOf("-w", "-w false", "--watch true", "-cw", "-cw false", "-c=w", "-c5", "-wc=a"),
              valued(["--env.myKey"], word),
              valued(["--env.other"], word),
              oneOf("--on.fast", "--on.fast false", "--on.fast=true"),
              oneOf("--coverage.enabled", "--coverage.enabled false", "--no-coverage.enabled"),
              valued(["--coverage.outDir", "--coverage.out-dir"], word),
              fc.array(word, { maxLength: 2 }),
            ][at],
        ),
      ),
    );
  const property = fc.property(pieces, (parts) => {
    const argv = parts.flat();
    const theirs = yargs(argv)
      .options({
        "max-workers": { type: "number", default: 1 },
        "dry-run": { type: "boolean", default: true },
        watch: { type: "boolean", alias: "w", default: false },
        config: { type: "string", alias: "c" },
        "on.fast": { type: "boolean" },
        "coverage.enabled": { type: "boolean", default: false },
        "coverage.out-dir": { type: "string", default: "" },
      })
      .parseSync();
    const { _: files, maxWorkers, dryRun, watch, config = null, env = {}, on = {}, coverage } = theirs;
    const { enabled, outDir } = coverage;
    expect(read(argv)).toEqual({ files, maxWorkers, dryRun, watch, config, env, on, coverage: { enabled, outDir } });
  });
  fc.assert(property, { ...SEEDED, numRuns: 500 });
});

test.each([
  ["--maxWorkers many", "invalid-value"],
  ["--maxWorker 2", "unknown-flag"],
  ["--env.key", "missing-value"],
  ["--env.__proto__=1", "invalid-value"],
  ["--env.=1", "unknown-flag"],
  ["-cx", "unknown-flag"],
])("where yargs guesses or drops input, %s is still an error", (argv, code) => {
  expect(codes(tool, argv, options)).toEqual([code]);
});

test("a record's key stays as typed, and messages have the typed name", () => {
  expect(read("--env.a.myKey=1,2 --env b=3").env).toEqual({ "a.myKey": "1,2", b: "3" });
  expect(issue(tool, "--maxWorkers x", options)).toMatchObject({
    message: expect.stringMatching(/^--maxWorkers: /),
    flag: "--max-workers",
  });
});

test("true and false stay words after --no-x, a count, and a switch that any config keeps from being greedy", () => {
  const others = { defaults: { watch: false, level: 0 }, meta: { watch: { greedy: false }, level: { count: true } } };
  expect(values([tool, others], "--no-dryRun true --level true -w false", options).files).toEqual([
    "true",
    "true",
    "false",
  ]);
  expect(codes([tool, others], "-w false", { ...options, early: true })).toEqual(["stale-read"]);
  const onlyShares = { defaults: { watch: false }, meta: { watch: { greedy: false } } };
  expect(app([tool, onlyShares], "-w false", { ...options, early: true }).configs[1].get()).toEqual({ watch: true });
  expect(app(tool, "", options).help()).not.toMatch(/true\|false|maxWorkers/);
});

test("a declared spelling wins, and is a stale read if it comes late", () => {
  const rival = { defaults: { other: 0 }, meta: { other: { aliases: ["maxWorkers"] } } };
  expect(values([tool, rival], "--maxWorkers 5", options).maxWorkers).toBe(1);
  expect(codes([tool, rival], "--maxWorkers 5", { ...options, early: true })).toEqual(["stale-read"]);
});

test("completion goes on after a respelt flag", () => {
  const spec = { defaults: { logLevel: "info" }, meta: { logLevel: { choices: ["info", "debug"] } } };
  const answer = (...argv) =>
    failure(spec, ["--completion=__query", ...argv], { program: { dialect: "yargs", completion: true } }).text;
  expect([answer("--logLevel", "d"), answer("--logLevel=d"), answer("--logLevel", "info", "--lo")]).toEqual(
    ["debug", "--logLevel=debug", "--log-level"].map((word) => `\nzargs-completion words\n${word}\t\n`),
  );
});

test("letters that follow a secret's optional value are not shown", () => {
  const spec = {
    defaults: { key: "", port: 1 },
    meta: { key: { short: "k", bare: "ask", secret: true }, port: { short: "p" } },
  };
  expect([issue(spec, "-kZebra", options).message, issue(spec, "-kpanda", options).message]).toEqual([
    "unknown flag -…",
    "-p: expected a number",
  ]);
});

test("it is off unless asked for, and cannot be set after a read", () => {
  expect(codes(tool, "--maxWorkers=2")).toEqual(["unknown-flag"]);
  expect(caught(() => app(tool, "", { early: true }).defineProgram(options.program)).code).toBe("invalid-definition");
});

test("a dot after a record's name starts a key, unless a field is nested there", () => {
  const record = { defaults: { env: {} }, meta: { env: { type: "string" } } };
  const both = (other, argv) => {
    const { parse, configs } = app([record, other], argv, options);
    parse();
    return configs.map((config) => config.get());
  };
  expect(both({ defaults: { envFile: "" } }, "--env.file=x --envFile=y")).toEqual([
    { env: { file: "x" } },
    { envFile: "y" },
  ]);
  expect(both({ defaults: { env: { file: "" } } }, "--env.file=x")).toEqual([{ env: {} }, { env: { file: "x" } }]);
  const renamed = { prefix: "env", defaults: { path: "" }, meta: { path: { name: "file" } } };
  expect(both(renamed, "--env.file=x")).toEqual([{ env: {} }, { path: "x" }]);
  expect(values({ defaults: { envFile: "" } }, "--env.file=x", options)).toEqual({ envFile: "x" });
});

test.each([
  [["--FLAG", "x", "build"], 'belongs to the command "build"'],
  [["test", "--FLAG", "x"], '(it belongs to "build")'],
  [["build", "--FLAG x"], "is joined to its value"],
  [["build", "--", "--FLAG", "x"], "after --"],
  [["build", "—FLAG", "x"], "starts with an em dash"],
])("a camel-case flag gets the hint of its kebab form: %j", (argv, hint) => {
  const commands = [{ name: "build", defaults: { outDir: "" }, meta: { outDir: { required: true } } }, "test"];
  const [camel, kebab] = ["outDir", "out-dir"].map((name) => {
    const typed = argv.map((arg) => arg.replace("FLAG", name));
    return failure([], typed, { ...options, commands }).message.replaceAll("outDir", "out-dir");
  });
  expect(camel).toBe(kebab);
  expect(camel).toContain(hint);
});
