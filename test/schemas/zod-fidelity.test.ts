// For the input that we hand it, the result is what zod itself gives.
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { app, failure, field, issue, values } from "../support.js";

const pre = z.preprocess;
const texts = z.array(z.string());
const plus = (v) => (typeof v === "string" ? v.split("+") : []);

describe("z.preprocess", () => {
  test.each([
    ["that would invert a switch", pre((v) => v === "true", z.boolean()), "--x", true],
    ["that would invert --no-x", pre((v) => v !== "false", z.boolean()), "--no-x", false],
    ["that throws on a boolean", pre((v) => v.toLowerCase() === "true", z.boolean()), "--x=on", true],
    ["that throws on an absent switch", pre((v) => v.toLowerCase() === "true", z.boolean()), "", false],
    ["that makes an absent switch true", pre((v) => v !== "false", z.boolean()), "", true],
    ["written for a boolean", pre(Boolean, z.boolean()), "--no-x", false],
    [
      "before a transform that inverts",
      pre(
        (v) => v,
        z.boolean().transform((on) => !on),
      ),
      "--x",
      false,
    ],
    ["under a catch", pre((v) => ({ true: 1 })[v] === 1 && v === "true", z.boolean()).catch(false), "--x", true],
    ["that would empty a list", pre(plus, texts), "--x a+b", ["a", "b"]],
    ["that throws on a list", pre((v) => v.split(","), texts), "--x a --x b,c", ["a", "b", "c"]],
    ["for text that is no list of ours", pre((v) => v.split("+").map(Number), z.array(z.int())), "--x 1+2", [1, 2]],
    ["written for a list, which it empties", pre((v) => v.filter((each) => each !== "none"), texts), "--x none", []],
    ["for a record", pre(JSON.parse, z.record(z.string(), z.int())), ['--x={"a":1}'], { a: 1 }],
    ["for a tuple", pre((v) => v.split("x").map(Number), z.tuple([z.int(), z.int()])), "--x 8x6", [8, 6]],
    ["for a number, with a catch outside", pre((v) => v, z.int()).catch(0), "--x 5", 5],
    ["for a number, with a catch inside", pre((v) => v, z.int().catch(0)), "--x 5", 5],
    ["for a number, whose catch is needed", pre((v) => v, z.int().catch(0)), "--x five", 0],
  ])("%s", (_, schema, argv, expected) => {
    expect(values(field(schema), argv).x).toEqual(expected);
  });

  test("gets a variable's own text, also when that is JSON", () => {
    expect(values(field(pre(JSON.parse, texts), { env: "X" }), "", { env: { X: '["a","b"]' } }).x).toEqual(["a", "b"]);
  });

  test("written for text reports a bad item instead of giving an empty list", () => {
    expect(issue(field(pre(plus, z.array(z.email()))), "--x a+b").message).toContain("a valid email");
  });
});

describe("a transform runs once", () => {
  const either = (run) => z.union([z.literal("-").transform(run), z.int(), z.string()]);

  test.each([
    ["in a union", either, "--x -", 1],
    ["in a list of unions", (run) => z.array(either(run)), "--x=-,a,-", 2],
    ["in a record of unions", (run) => z.record(z.string(), either(run)), "--x a=-", 1],
    ["in a union in a union", (run) => z.union([either(run), z.boolean()]), "--x -", 1],
    [
      "in a member that then fails",
      (run) => z.union([z.string().transform(run).pipe(z.email()), z.string()]),
      "--x a",
      1,
    ],
    ["after a number's preprocess", (run) => pre(Number, z.int().transform(run)), "--x 1", 1],
    ["after a switch's preprocess", (run) => pre((v) => v === "true", z.boolean().transform(run)), "--x", 1],
    ["outside a list's preprocess", (run) => pre(plus, texts).transform(run), "--x a", 1],
  ])("%s", (_, make, argv, times) => {
    const run = vi.fn(() => "read");
    const { config, defineConfig, parse } = app(field(make(run)), argv);
    parse();
    defineConfig({ defaults: { later: 0 } });
    config.get();
    defineConfig({ defaults: { latest: 0 } });
    parse();
    expect(run).toHaveBeenCalledTimes(times);
  });

  test("and each result goes to its own item", () => {
    const stdin = ["second", "first"];
    expect(values(field(z.array(either(() => stdin.pop()))), "--x=-,5,-").x).toEqual(["first", 5, "second"]);
  });

  test("beside a count that never occurs, with a bare value, a path and --print-config", () => {
    const run = vi.fn((text) => text);
    const schema = z.object({ x: z.union([z.int(), z.string().transform(run)]), n: z.int() });
    const spec = { schema, meta: { x: { bare: "~/a", path: true }, n: { count: true } } };
    expect(failure(spec, "--x --print-config", { program: { printConfig: true } }).text).toMatch(/x .*\/a/);
    expect(run).toHaveBeenCalledTimes(1);
  });
});

describe("no marker reaches the author", () => {
  test.each([
    [z.coerce.boolean().catch(false), "--x=flase", false],
    [z.coerce.number().catch(3), "--x=", 3],
    [z.coerce.bigint().catch(3n), "--x=", 3n],
    [z.coerce.date().catch(new Date(0)), "--x 5", new Date(0)],
    [z.array(z.coerce.boolean().catch(false)), "--x on,flase", [true, false]],
    [z.array(z.int()).catch([9]), "--x 1,b", [9]],
    [z.union([z.coerce.boolean().catch(false), z.int()]), "--x flase", false],
    [z.int().catch(({ value }) => value), "--x many", "many"],
    [z.object({ a: z.coerce.string() }).catch({ a: "caught" }), "", { a: "caught" }],
  ])("under coerce and catch (%#)", (schema, argv, expected) => {
    expect(values(field(schema), argv).x).toEqual(expected);
  });

  test("in the issues that a catch sees", () => {
    const schema = z
      .string()
      .min(5)
      .catch(({ error }) => error.issues[0].message);
    expect(values(field(schema), "--x a").x).toBe(schema.parse("a"));
  });

  test("when a field is missing or does not convert", () => {
    const seen = [];
    const spy = (value) => seen.push(value) && value;
    const schema = pre(spy, z.object({ a: z.coerce.string().transform(spy), b: z.coerce.boolean().transform(spy) }));
    expect(failure({ schema }, "--b=flase").issues.map(({ flag }) => flag)).toEqual(["--a", "--b"]);
    expect(seen).toEqual([{ a: undefined, b: undefined }]);
  });
});

describe("an object's default", () => {
  const wait = z.object({ ms: z.number(), tries: z.int().default(3) }).overwrite((v) => ({ ...v, ms: v.ms * 1000 }));

  test("is not parsed again while none of its flags is given, and its gaps are filled", () => {
    const spec = field(wait.default({ ms: 5000 }));
    expect([values(spec).x, values(spec, "--x-ms 2").x]).toEqual([
      { ms: 5000, tries: 3 },
      { ms: 2000, tries: 3 },
    ]);
    expect(values({ schema: wait.default({ ms: 5000 }) })).toEqual({ ms: 5000, tries: 3 });
    expect(values(field(wait.refine(() => false).default({ ms: 1 }))).x.ms).toBe(1);
  });

  test("also where it is part of an outer default, and what is outside it still runs", () => {
    const outer = z.object({ wait, name: z.string() }).default({ wait: { ms: 7 }, name: "a" });
    expect(values(field(outer), "--x-name b").x).toEqual({ wait: { ms: 7, tries: 3 }, name: "b" });
    expect(values(field(wait.default({ ms: 7 }).transform(({ ms }) => ms + 1))).x).toBe(8);
  });

  test("override() still runs the object's overwrite", () => {
    const { config } = app({ schema: wait }, "--ms 2");
    config.override({ tries: 1 });
    expect(config.get()).toEqual({ ms: 2000, tries: 1 });
  });
});

describe("a throw in an object's refinement or transform", () => {
  const db = z.object({ url: z.string().default("bad"), user: z.string().default("u") });

  test.each([db.refine(({ url }) => new URL(url)), db.transform(({ url }) => new URL(url))])("%#", (throwing) => {
    const schema = z.object({ db: throwing, other: z.int().default(0) });
    expect(issue({ schema }, "--db-url nope")).toMatchObject({ code: "invalid-value", flag: "--db-url" });
    expect(issue({ schema }, "--db-url nope --db-user a").code).toBe("invalid-value");
    expect(issue({ schema: throwing }, "--url nope").code).toBe("invalid-value");
    expect(failure({ schema }, "--other 1")).toMatchObject({ name: "TypeError", code: "ERR_INVALID_URL" });
  });
});

test("a codec from a string to a boolean is not a switch", () => {
  const encode = vi.fn((on) => (on ? "fast" : "slow"));
  const codec = z.codec(z.string(), z.boolean(), { decode: (text) => text === "fast", encode });
  expect([values(field(codec), "--x fast").x, values(field(codec), "--x yes").x]).toEqual([true, false]);
  expect(encode).not.toHaveBeenCalled();
});
