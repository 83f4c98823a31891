import { describe, expect, test } from "vitest";
import * as z from "zod";
import { app, codes, failure, field, issue, values } from "../support.js";

describe("one mistake gives one issue", () => {
  const spec = { schema: z.object({ input: z.string(), size: z.int().min(1).multipleOf(2).default(2) }) };

  test.each([
    ["--inptu a", "unknown-flag"],
    ["--input", "missing-value"],
    ["--input a --size -3", "invalid-value"],
    ["--input a --bogus value", "unknown-flag"],
    ["--input a -xo out", "unknown-flag"],
  ])("%s", (argv, code) => {
    expect(codes(spec, argv)).toEqual([code]);
  });

  test("a broken or misspelt file does not also leave a field missing", () => {
    for (const text of ["{", '{"inptu":"a"}']) {
      expect(codes(spec, "--config c.json", { program: { configFile: true }, files: { "c.json": text } })).toEqual([
        "config-file",
      ]);
    }
  });
});

test("echoed input is cut short and has its control characters escaped", () => {
  const { message, value } = issue(field(z.int()), ["--x", `\x1b[2J\n\u202e${"9x".repeat(5000)}`]);
  expect(message).toContain('got "\\u001b[2J\\n\\u202e9x');
  expect([message.length < 200, value.length < 100]).toEqual([true, true]);
  expect(issue([], [`--\x07${"a".repeat(5000)}`]).message).toMatch(/^unknown flag --\\u0007a{10,70}…$/);
});

test.each([
  ["--tokn=s3cret"],
  ["--tokn", "s3cret"],
  ["-ps3cret"],
  ["-p", "s3cret"],
  ["--tokn s3cret"],
  ["--tokn=", "s3cret"],
  ["--name", "--tokn=s3cret"],
])("an unknown flag's value is never echoed: %s", (...argv) => {
  const { message, issues } = failure({ defaults: { name: "" } }, argv);
  expect(message + JSON.stringify(issues)).not.toContain("s3cret");
});

test("a choice that is nearly right is suggested, and a hidden flag never", () => {
  expect(issue(field(z.enum(["json", "xml"])), "--x jsno").message).toContain("did you mean json?");
  const hidden = { defaults: { debug: false }, meta: { debug: { hidden: true } } };
  expect([issue(hidden, "--debgu").message, values(hidden, "--debug").debug]).toEqual(["unknown flag --debgu", true]);
});

test("a flood of mistakes keeps every issue and a short message", () => {
  const { issues, message } = failure(
    [],
    Array.from({ length: 5000 }, (_, i) => `--f${i}`),
  );
  expect([issues.length, message.split("\n").length]).toEqual([5000, 21]);
});

describe("conflicts and requires", () => {
  const quiet = {
    defaults: { quiet: false, key: "" },
    meta: { quiet: { conflicts: ["loud"] }, key: { requires: ["cert"] } },
  };
  const other = { defaults: { loud: true, cert: "default" }, meta: { loud: { conflicts: ["quiet"], env: "LOUD" } } };

  test("reach across configs, and count given values from any source", () => {
    expect(issue([quiet, other], "--quiet --loud")).toMatchObject({
      code: "conflict",
      message: "--quiet cannot be used with --loud",
    });
    expect(issue([quiet, other], "--quiet", { env: { LOUD: "1" } }).message).toContain("--loud (from LOUD)");
    expect(issue([quiet, other], "--key k")).toMatchObject({
      code: "missing-dependency",
      message: "--key also needs --cert",
    });
  });

  test("never count defaults", () => {
    expect(values([quiet, other], "--quiet --key k --cert c")).toEqual({ quiet: true, key: "k" });
  });
});

test("a deprecated flag works and warns once, only when it is given", () => {
  const spec = { defaults: { old: 0 }, meta: { old: { deprecated: "use --new" } } };
  const { parse, config, warnings } = app([spec, spec], "--old 1 --old 2", { early: true });
  expect([parse(config), warnings]).toEqual([{ old: 2 }, ["--old is deprecated: use --new"]]);
  expect(app(spec, "", { early: true }).warnings).toEqual([]);
});
