import { inspect } from "node:util";
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import fc from "fast-check";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { DefinitionError } from "zargs-ts";
import { toJsonSchema } from "zargs-ts/docs";
import { fromStandard } from "zargs-ts/standard";
import * as z from "zod";
import { app, caught, failure, issue, SEEDED, values } from "../support.js";

const ofValibot = (schema) => fromStandard(toStandardJsonSchema(schema));
const valibot = (entries, meta) => ({ name: "m", schema: ofValibot(v.object(entries)), meta });
const ark = (entries, meta) => ({ name: "m", schema: fromStandard(type(entries)), meta });
const zod = (entries, meta) => ({ name: "m", schema: fromStandard(z.object(entries)), meta });
const even = (n) => n % 2 === 0;

const META = { verbose: { count: true, short: "v" } };
const SAME_CONFIG = {
  Valibot: valibot(
    {
      name: v.pipe(v.string(), v.email()),
      port: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.check(even, "must be even")), 80),
      on: v.boolean(),
      note: v.nullable(v.string()),
      verbose: v.number(),
      mode: v.optional(v.picklist(["a", "b"])),
      size: v.optional(v.union([v.literal("auto"), v.pipe(v.number(), v.minValue(5)), v.string()])),
      ids: v.optional(v.array(v.number())),
      pair: v.optional(v.tuple([v.string(), v.number()])),
      header: v.optional(v.record(v.string(), v.number())),
      db: v.object({ host: v.optional(v.string(), "h") }),
      tls: v.optional(v.object({ key: v.string(), strict: v.boolean() })),
    },
    META,
  ),
  ArkType: ark(
    {
      name: "string.email",
      port: type("number.integer >= 1")
        .narrow((n, context) => even(n) || context.mustBe("even"))
        .default(80),
      on: "boolean",
      note: "string | null",
      verbose: "number",
      "mode?": "'a' | 'b'",
      "size?": "number >= 5 | string",
      "ids?": "number[]",
      "pair?": ["string", "number"],
      "header?": { "[string]": "number" },
      db: { host: "string = 'h'" },
      "tls?": { key: "string", strict: "boolean" },
    },
    META,
  ),
  zod: zod(
    {
      name: z.email(),
      port: z.int().min(1).refine(even, "must be even").default(80),
      on: z.boolean(),
      note: z.string().nullable(),
      verbose: z.number(),
      mode: z.enum(["a", "b"]).optional(),
      size: z.union([z.literal("auto"), z.number().min(5), z.string()]).optional(),
      ids: z.array(z.number()).optional(),
      pair: z.tuple([z.string(), z.number()]).optional(),
      header: z.record(z.string(), z.number()).optional(),
      db: z.object({ host: z.string().default("h") }),
      tls: z.object({ key: z.string(), strict: z.boolean() }).optional(),
    },
    META,
  ),
};

describe.each(Object.entries(SAME_CONFIG))("%s", (_, spec) => {
  const ABSENT = { name: "a@b.co", port: 80, on: false, note: null, verbose: 0, db: { host: "h" } };

  test("absent fields are as with zod", () => {
    expect(values(spec, "--name a@b.co")).toStrictEqual(ABSENT);
    expect(issue(spec, "")).toMatchObject({ code: "missing-required", flag: "--name" });
    expect(issue(spec, "--name a@b.co --tls-strict")).toMatchObject({ code: "missing-required", flag: "--tls-key" });
  });

  test.each([
    ["--port 8 --on -vv --mode b --note 7", { port: 8, on: true, verbose: 2, mode: "b", note: "7" }],
    ["--size auto", { size: "auto" }],
    ["--size 7", { size: 7 }],
    ["--size 3", { size: "3" }],
    ["--ids 1,2 --ids 3 --pair 1,2 --header a=1", { ids: [1, 2, 3], pair: ["1", 2], header: { a: 1 } }],
    ["--db-host x --tls-key k", { db: { host: "x" }, tls: { key: "k", strict: false } }],
  ])("%s", (argv, expected) => {
    expect(values(spec, `--name a@b.co ${argv}`)).toStrictEqual({ ...ABSENT, ...expected });
  });

  test("a check that JSON Schema cannot state runs, and keeps its message", () => {
    expect(issue(spec, "--name a@b.co --port 3")).toMatchObject({
      flag: "--port",
      value: "3",
      message: expect.stringContaining("must be even"),
    });
  });

  test("each bad field is one issue", () => {
    const { issues } = failure(spec, "--name x --port y --mode c");
    expect(issues.map(({ flag }) => flag).sort()).toEqual(["--mode", "--name", "--port"]);
    expect(issues.find(({ flag }) => flag === "--port").expected).toBe("a whole number of at least 1");
  });

  test("an override is not validated, and meets a required field", () => {
    const { config } = app(spec, "--on");
    config.override({ name: "nobody", port: -1, tls: { key: "k" } });
    const tls = { key: "k", strict: false };
    expect(config.get()).toEqual({ ...ABSENT, on: true, name: "nobody", port: -1, tls });
  });

  test("help, the JSON Schema and the printed config know the fields", () => {
    const {
      help,
      describe: described,
      safeParse,
    } = app(spec, "--name a@b.co --print-config=json", { program: { printConfig: true } });
    expect(help({ width: 200 })).toMatch(/--port <\w+> .*at least 1.*\[default: 80\]/);
    expect(JSON.stringify(toJsonSchema(described()).definitions.mode)).toContain('"a","b"');
    expect(JSON.parse(safeParse().error.text)).toEqual({
      name: "a@b.co",
      port: 80,
      on: false,
      verbose: 0,
      "db-host": "h",
    });
  });
});

test("transforms run once, also beside an override that the schema rejects", () => {
  const seen = [];
  const length = (text) => seen.push(text) && text.length;
  const specs = [
    valibot({ a: v.pipe(v.string(), v.transform(length)), b: v.pipe(v.number(), v.minValue(3)) }),
    ark({ a: type("string").pipe(length), b: "number >= 3" }),
  ];
  for (const spec of specs) {
    expect(values(spec, "--a xy --b 3")).toEqual({ a: 2, b: 3 });
    expect(seen.splice(0)).toEqual(["xy"]);
    const { config } = app(spec, "--a xy");
    config.override({ b: 0 });
    expect(config.get()).toEqual({ a: 2, b: 0 });
    seen.length = 0;
  }
});

test("an override that would leave a field untransformed says so", () => {
  const { config } = app(ark({ a: type("string").pipe((text) => text.length), b: "string.email" }), "--a xy");
  config.override({ b: "nobody" });
  expect(caught(config.get)).toMatchObject({ code: "invalid-definition", message: expect.stringContaining('"a" too') });
});

test("a check of several fields is shown, and an override skips it", () => {
  const pair = v.object({ low: v.optional(v.number(), 1), high: v.optional(v.number(), 2) });
  const spec = {
    schema: ofValibot(
      v.pipe(
        pair,
        v.check(({ low, high }) => low < high, "low must be lower"),
      ),
    ),
  };
  expect(issue(spec, "--low 5").message).toBe("low must be lower");
  const { config } = app(spec, "--low 5");
  config.override({ high: 0 });
  expect(config.get()).toEqual({ low: 5, high: 0 });
});

test("an object's default fills what its flags leave, and the fields' own fill the rest", () => {
  const db = v.object({ host: v.string(), port: v.optional(v.number(), 1), user: v.string() });
  const spec = valibot({ db: v.optional(db, { host: "h", user: "u" }) });
  expect(values(spec, "")).toEqual({ db: { host: "h", port: 1, user: "u" } });
  expect(values(spec, "--db-host x")).toEqual({ db: { host: "x", port: 1, user: "u" } });
});

test("a transform that throws rejects its field, without its message", () => {
  for (const spec of [
    valibot({ a: v.string(), b: v.optional(v.pipe(v.string(), v.transform(JSON.parse))) }),
    ark({ a: "string", "b?": type("string").pipe((text) => JSON.parse(text)) }),
  ]) {
    expect(issue(spec, "--a 1 --b {").message).toBe('--b: expected a valid value, got "{"');
  }
});

test("a default for null, and a key that every object inherits, are absent like any other", () => {
  const spec = valibot({ n: v.nullable(v.number(), 4), constructor: v.optional(v.string()) });
  expect(Object.entries(values(spec, ""))).toEqual([["n", 4]]);
});

test("an override of a transformed object meets its required fields", () => {
  const { config } = app({
    schema: ofValibot(
      v.pipe(
        v.object({ a: v.string() }),
        v.transform(({ a }) => ({ b: a })),
      ),
    ),
  });
  config.override({ b: "x" });
  expect(config.get()).toEqual({ b: "x" });
});

test("metadata and descriptions are options", () => {
  const spec = valibot({ port: v.pipe(v.number(), v.description("Where"), v.metadata({ short: "p" })) });
  expect(values(spec, "-p 1")).toEqual({ port: 1 });
  expect(app(spec).help()).toMatch(/-p, --port <number> +Where/);
});

test("ArkType's positionals come in the order of meta", () => {
  const spec = ark({ source: "string", dest: "string" }, { source: { positional: true }, dest: { positional: true } });
  expect(values(spec, "a b")).toEqual({ source: "a", dest: "b" });
});

test("json takes any schema", () => {
  const spec = valibot({ jobs: v.array(v.object({ n: v.number() })) }, { jobs: { json: true } });
  expect(values(spec, ["--jobs", '[{"n":1}]'])).toEqual({ jobs: [{ n: 1 }] });
  expect(issue(spec, ["--jobs", '[{"n":"x"}]']).message).toContain('"0.n"');
});

const node = v.object({ next: v.optional(v.lazy(() => node)) });
const nest = v.array(v.lazy(() => nest));

test.each([
  ["a date", valibot({ x: v.date() }), 'field "x": a type that JSON Schema does not tell'],
  ["ArkType's date", ark({ x: "Date" }), 'field "x"'],
  ["a list of objects", valibot({ x: v.array(v.object({ a: v.string() })) }), "an object in this place"],
  ["an object in itself", { schema: ofValibot(node) }, "contains itself"],
  ["a list in itself", valibot({ x: nest }), "nested this deep"],
  ["no object", { schema: ofValibot(v.string()) }, "must be an object"],
  ["no JSON Schema", { schema: fromStandard(v.object({})) }, "toStandardJsonSchema"],
  ["Valibot's as it is", { schema: v.object({}) }, "fromStandard"],
  ["ArkType's as it is", { schema: type({}) }, "fromStandard"],
  ["an async check", zod({ x: z.boolean().refine(async () => true) }), "async"],
])("%s is unsupported", (_, spec, words) => {
  const error = failure(spec, "");
  expect(error).toBeInstanceOf(DefinitionError);
  expect(error).toMatchObject({ code: "unsupported-type", message: expect.stringContaining(words) });
});

test("a secret never shows the library's message, in whatever form that quotes it", () => {
  const reverse = (text) => [...text].reverse().join("");
  const hidden = v.metadata({ secret: true });
  const secret = { key: { secret: true } };
  const sharer = { defaults: { key: "" }, meta: secret };
  const scenario = fc.record({
    specs: fc.constantFrom(
      valibot({ key: v.pipe(v.string(), hidden, v.transform(reverse), v.email()) }),
      valibot({ key: v.array(v.pipe(v.string(), hidden, v.email())) }),
      valibot({ key: v.pipe(v.number(), v.maxValue(1)) }, secret),
      [valibot({ key: v.pipe(v.string(), v.transform(reverse), v.email()) }), sharer],
      ark({ key: type("string").pipe(reverse).to("string.email") }, secret),
      { schema: fromStandard(type({ key: type("string").pipe(reverse) }).narrow(() => false)), meta: secret },
    ),
    value: fc.constantFrom("7349021", "0x7349021", "a 7349021", '7349021"'),
    source: fc.constantFrom("argv", "env", "file"),
  });
  const property = fc.property(scenario, ({ specs, value, source }) => {
    const { issues } = failure(specs, source === "argv" ? ["--key", value] : [], {
      env: source === "env" ? { APP_KEY: value } : {},
      files: { "c.json": JSON.stringify(source === "file" ? { key: value } : {}) },
      program: { envPrefix: "APP", configFile: { search: ["c.json"] } },
    });
    expect(issues[0].code).toBe("invalid-value");
    expect(inspect(issues, { depth: null })).not.toMatch(/7349021|1209437|was |received/i);
  });
  fc.assert(property, { ...SEEDED, numRuns: 200 });
});

test.each(
  ["boolean", "'a' | 'b'", "number | 'auto'", "number[]", ["number", "boolean"], "Record<string, number>"].map(
    (form) => [form],
  ),
)("while an override of a %j is rejected, ArkType still transforms the other fields", (form) => {
  const schema = fromStandard(type({ x: form, size: "string.numeric.parse" }));
  const { config } = app({ schema }, "--size 5");
  config.override({ x: "fake" });
  expect(config.get()).toEqual({ x: "fake", size: 5 });
});
