import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod/v3";
import { app, codes, failure, field, issue, values } from "../support.js";

const Level = { 0: "Low", 1: "High", Low: 0, High: 1 };

test.each([
  ["boolean", z.boolean(), "--x", true],
  ["coerced boolean", z.coerce.boolean(), "--x=false", false],
  ["coerced number", z.coerce.number(), "--x 0x10", 16],
  ["stringbool", z.stringbool(), "--x", true],
  ["negated stringbool", z.stringbool().default(true), "--no-x", false],
  ["stringbool with its own words", z.stringbool({ truthy: ["si"], falsy: ["nein"] }), "--x=si", true],
  ["int32", z.int32(), "--x -5", -5],
  ["float32", z.float32(), "--x 1.5", 1.5],
  ["bigint", z.bigint(), "--x 123456789012345678901234567890", 123456789012345678901234567890n],
  ["uint64", z.uint64(), "--x 18446744073709551615", 2n ** 64n - 1n],
  ["email", z.email(), "--x a@example.com", "a@example.com"],
  ["ISO date text", z.iso.date(), "--x 2024-02-29", "2024-02-29"],
  ["date", z.date(), "--x 2024-02-29", new Date("2024-02-29")],
  ["enum", z.enum(["a", "b"]), "--x b", "b"],
  ["native enum", z.enum(Level), "--x High", 1],
  ["literal", z.literal([1, 2]), "--x 2", 2],
  ["union, first member", z.union([z.int(), z.string()]), "--x 007", 7],
  ["union, later member", z.union([z.int().max(5), z.string()]), "--x 007", "007"],
  ["union with a literal", z.union([z.literal("auto"), z.int()]), "--x auto", "auto"],
  ["array", z.array(z.int()), "--x 1,2 --x 3", [1, 2, 3]],
  ["set", z.set(z.string()), "--x a,b,a", new Set(["a", "b"])],
  ["tuple", z.tuple([z.int(), z.string(), z.boolean()]), "--x 1,2,on", [1, "2", true]],
  ["tuple with a rest", z.tuple([z.string()], z.int()), "--x 1,2,3", ["1", 2, 3]],
  [
    "list of tuples",
    z.array(z.tuple([z.int(), z.int()])),
    "--x 1,2 --x 3,4",
    [
      [1, 2],
      [3, 4],
    ],
  ],
  ["record", z.record(z.string(), z.int()), "--x a=1 --x b=2", { a: 1, b: 2 }],
  ["nested object", z.object({ a: z.object({ b: z.int() }) }), "--x-a-b 1", { a: { b: 1 } }],
  ["readonly brand", z.int().brand("id").readonly(), "--x 1", 1],
  ["pipe", z.string().pipe(z.coerce.number()), "--x 5", 5],
  ["transform", z.int().transform((n) => n * 2), "--x 2", 4],
  ["preprocess", z.preprocess((text) => `${text}`.length, z.int()), "--x abc", 3],
  ["optional", z.int().optional(), "", undefined],
  ["nullable", z.int().nullable(), "", null],
  ["absent boolean", z.boolean(), "", false],
  ["absent stringbool", z.stringbool(), "", false],
  ["absent optional boolean", z.boolean().optional(), "", undefined],
  ["default", z.string().transform(Number).default(4), "", 4],
  ["prefault", z.string().transform(Number).prefault("4"), "", 4],
  ["catch, bad text", z.int().catch(3), "--x many", 3],
  ["catch, out of range", z.int().max(5).catch(3), "--x 9", 3],
  ["catch, absent", z.int().catch(3), "", 3],
])("reads %s", (_, schema, argv, expected) => {
  expect(values(field(schema), argv).x).toEqual(expected);
});

test("the object may be refined or transformed", () => {
  const range = z.object({ low: z.int().default(0), high: z.int().default(9) });
  expect(values({ schema: range.transform(({ low, high }) => ({ size: high - low })) }, "--low 2")).toEqual({
    size: 7,
  });
  const schema = range.refine(({ low, high }) => low <= high, "low must not be above high");
  expect(issue({ schema }, "--low 10")).toMatchObject({ code: "invalid-value", message: "low must not be above high" });
  expect(issue({ schema }, "--low x").flag).toBe("--low");
});

test("a field with no default that is not optional is required", () => {
  expect(issue(field(z.string()))).toMatchObject({ code: "missing-required", message: "--x is required", config: "m" });
  expect(codes(field(z.coerce.string()))).toEqual(["missing-required"]);
  expect(codes(field(z.array(z.string())))).toEqual(["missing-required"]);
});

describe("a nested object", () => {
  const db = z.object({ host: z.string().default("field"), port: z.int().default(1), user: z.string().optional() });

  test("has its fields' defaults wherever its own default is silent", () => {
    const spec = field(db.default({ host: "object" }));
    expect(values(spec).x).toEqual({ host: "object", port: 1 });
    expect(values(spec, "--x-user u").x).toEqual({ host: "object", port: 1, user: "u" });
  });

  test("stays undefined while optional and not given", () => {
    const spec = field(db.extend({ name: z.string() }).optional());
    expect(values(spec).x).toBeUndefined();
    expect(values(spec, "--x-name n").x).toEqual({ host: "field", port: 1, name: "n" });
    expect(issue(spec, "--x-port 2")).toMatchObject({ code: "missing-required", flag: "--x-name" });
  });

  test("does not transform its default twice", () => {
    const spec = field(z.object({ a: z.int().transform((n) => n * 2), b: z.int() }).default({ a: 4, b: 0 }));
    expect(values(spec, "--x-b 1").x).toEqual({ a: 4, b: 1 });
  });
});

test.each([
  ["a promise", z.promise(z.string())],
  ["a map", z.map(z.string(), z.string())],
  ["anything", z.any()],
  ["a list of objects", z.array(z.object({}))],
  ["a zod 3 schema", z3.string()],
  ["an async refinement", z.string().refine(async () => true)],
  ["a refinement that returns a promise", z.string().refine(() => Promise.resolve(true))],
])("%s is unsupported-type, naming the field", (_, schema) => {
  expect(failure(field(schema), "--x a")).toMatchObject({
    code: "unsupported-type",
    message: expect.stringContaining('"x"'),
  });
});

test("a whole schema from zod 3, or one that is no object, is unsupported-type", () => {
  expect([z3.object({}), z.string()].map((schema) => failure({ schema }).code)).toEqual([
    "unsupported-type",
    "unsupported-type",
  ]);
});

test("declaring calls no default function", () => {
  const make = vi.fn(() => 1);
  const { config } = app({
    schema: z.object({ a: z.int().default(make), b: z.int().prefault(make), c: z.int().catch(make) }),
  });
  expect(make).not.toHaveBeenCalled();
  expect(config.get()).toEqual({ a: 1, b: 1, c: 1 });
});

test("describe() and .meta() work at any depth, and meta wins over them", () => {
  const schema = z.string().meta({ short: "s", help: "inner", title: "for another tool" }).optional();
  expect(values(field(schema), "-s a").x).toBe("a");
  expect(app(field(z.int().describe("How many").default(1).readonly())).help()).toContain("How many");
  expect(app(field(schema, { help: "outer", short: "t" })).describe().flags[0]).toMatchObject({
    help: "outer",
    shorts: ["t"],
  });
});

describe("messages", () => {
  test.each([
    [mini.int().check(mini.minimum(0), mini.maximum(100)), "110", "a whole number from 0 to 100"],
    [mini.number().check(mini.positive()), "0", "a number above 0"],
    [mini.uint32(), "4294967296", "a whole number from 0 to 4294967295"],
    [mini.string().check(mini.minLength(3)), "ab", "at least 3 characters"],
    [mini.email(), "ab", "a valid email"],
    [z.array(z.int().max(5)), "9", "a whole number of at most 5"],
    [z.string().transform((text) => JSON.parse(text)), "nope", "a valid value"],
  ])("are ours, also with zod/mini (%#)", (schema, text, expected) => {
    const found = issue({ name: "m", schema: mini.object({ x: schema }) }, ["--x", text]);
    const source = { kind: "argv", name: "--x" };
    expect(found).toEqual({
      code: "invalid-value",
      message: `--x: expected ${expected}, got "${text}"`,
      flag: "--x",
      value: text,
      expected,
      source,
      config: "m",
    });
  });

  test("name a record's key", () => {
    expect(issue(field(z.record(z.string(), z.int().max(1))), "--x a=1 --x b=2").message).toBe(
      '--x: expected a whole number of at most 1 for "b", got "2"',
    );
  });

  test("come even when a list has more issues than zod can hand on", () => {
    expect(issue(field(z.array(z.int().max(1))), ["--x", "5,".repeat(200_000).slice(0, -1)]).value).toBe("5");
  });

  test("of the author are kept", () => {
    expect(issue(field(z.int().max(5, "too many")), "--x 9").message).toBe("--x: too many");
  });

  test("of the author are kept for text that does not convert", () => {
    expect(issue(field(z.enum(["a"], "pick a")), "--x b").message).toBe("--x: pick a");
    expect(issue(field(z.number({ error: "give a number" })), "--x b").message).toBe("--x: give a number");
    expect(issue(field(z.array(z.enum(["a"], { error: ({ input }) => `no ${input}` }))), "--x a,b").message).toBe(
      "--x: no b",
    );
    expect(issue(field(z.string("get one from the console"))).message).toBe(
      "--x is required: get one from the console",
    );
  });
});

test.each([
  [z.date().min(new Date(0)), "1969-01-01", "a date no earlier than 1970-01-01T00:00:00.000Z"],
  [z.date().max(new Date(0)), "1971-01-01", "a date no later than 1970-01-01T00:00:00.000Z"],
  [z.number().multipleOf(5), "7", "a multiple of 5"],
  [
    z
      .string()
      .transform((text) => JSON.parse(text))
      .pipe(z.strictObject({})),
    '{"b":1}',
    "only keys that it knows",
  ],
])("a check's error says what is expected: %#", (schema, text, expected) => {
  expect(issue(field(schema), ["--x", text]).expected).toBe(expected);
});
