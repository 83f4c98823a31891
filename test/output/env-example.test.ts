import dotenv from "dotenv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { flag } from "zargs-ts";
import { toEnvExample } from "zargs-ts/docs";
import * as z from "zod";
import { app, folder, SEEDED, writeFiles } from "../support.js";

const program = { envPrefix: "A", envFiles: [".env"], secretFiles: true };
const exampleOf = (specs, more) => toEnvExample(app(specs, "", { program, ...more }).describe());

test("each flag's first variable stands under its config, and only a required one is set", () => {
  const defaults = {
    level: flag("info", { choices: ["info", "all"], help: "How much\nto say", env: ["LEVEL", "LOG"] }),
    url: flag("", { required: true, oldNames: ["sink"] }),
    key: flag("hunter2", { secret: true }),
    trace: flag(false, { hidden: true }),
    force: flag(false, { argvOnly: true }),
  };
  const text = exampleOf({ name: "log", defaults }, { commands: [{ name: "go", defaults: { n: 1 } }] });
  expect(text).toBe(`# --- go ---

# A_N=1

# --- log ---

# How much to say [choices: info, all] [also: LOG]
# LEVEL=info

# (required)
A_URL=

# (secret) [also: A_KEY_FILE]
# A_KEY=
`);
  expect(dotenv.parse(text)).toEqual({ A_URL: "" });
});

const one = (x) => ({ schema: z.object({ x }) });
test.each([
  [{ defaults: { x: flag(4, { defaultText: "one per core" }) } }, ""],
  [[{ defaults: { x: 1 } }, { defaults: { x: 2 } }], ""],
  [[{ defaults: { x: 1 } }, { defaults: { y: flag(2, { env: "A_X", hidden: true }) } }], ""],
  [[{ defaults: { x: 1 } }, { defaults: { x: 1 } }], "1"],
  [{ defaults: { x: flag("~/a", { path: true }) } }, ""],
  [{ defaults: { x: flag("1s", { parse: (text) => text.length }) } }, "1s"],
  [
    one(
      z
        .string()
        .transform((text) => `${text}!`)
        .default("a"),
    ),
    "",
  ],
  [
    one(
      z
        .string()
        .default("a")
        .transform((text) => `${text}!`),
    ),
    "a",
  ],
  [one(z.int().min(1).default(0)), ""],
  [one(z.union([z.int(), z.string()]).default("1")), ""],
  [one(z.union([z.int(), z.literal("auto")]).default("auto")), "auto"],
])("a default is written only if it would read back: %#", (specs, value) => {
  expect(
    exampleOf(specs)
      .split("\n")
      .filter((line) => line.includes("A_X=")),
  ).toEqual([`# A_X=${value}`]);
});

test("every value that is written reads back as the default, with no warning", () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab1 ,#'\"`\\\n\tné[]=\x1b", `$\{A}`), maxLength: 4 });
  const number = fc.double({ noNaN: true, noDefaultInfinity: true });
  const field = fc.oneof(
    ...[text, number, fc.boolean(), fc.bigInt(), fc.array(text, { maxLength: 3 })].map((value) =>
      value.map((each) => flag(each)),
    ),
    fc.array(text, { maxLength: 2 }).map((list) => flag(list, { separator: false })),
    fc
      .dictionary(fc.constantFrom("a", "b=c"), text, { noNullPrototype: true })
      .map((record) => flag(record, { type: "string" })),
    fc.array(text).map((data) => flag(data, { json: true })),
  );
  const cwd = folder();
  let written = 0;
  const property = fc.property(fc.record({ a: field, b: field, c: field }, { noNullPrototype: true }), (defaults) => {
    const example = exampleOf({ defaults }).replace(/^# (?=A_)/gm, "");
    writeFiles(cwd, { ".env": example });
    const { parse, config, reset, warnings } = app({ defaults }, "", { program });
    const expected = config.get();
    reset({ cwd });
    expect([parse(config), warnings]).toEqual([expected, []]);
    written += Object.values(config.sources()).filter(({ kind }) => kind === "env").length;
  });
  fc.assert(property, { ...SEEDED, numRuns: 500 });
  expect(written).toBeGreaterThan(1000);
});
