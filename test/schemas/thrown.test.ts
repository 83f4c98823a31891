// What a transform throws is shown, unless it may hold a secret.

import { toStandardJsonSchema } from "@valibot/to-json-schema";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { fromStandard } from "zargs-ts/standard";
import * as z from "zod";
import * as mini from "zod/mini";
import { failure, field, issue, values } from "../support.js";

const error = new RangeError("no such zone\n  at somewhere");
const thrower = () => {
  throw error;
};
const zone = z.string().transform(thrower);
const token = { defaults: { token: "" }, meta: { token: { secret: true } } };
const valibot = (meta) => ({
  schema: fromStandard(
    toStandardJsonSchema(v.object({ x: v.pipe(v.string(), v.transform(thrower)), key: v.optional(v.string()) })),
  ),
  meta,
});

test.each([
  ["zod", field(zone)],
  ["zod, beside a secret", { schema: z.object({ x: zone, key: z.string().optional().meta({ secret: true }) }) }],
  ["Valibot", valibot()],
])("with %s, the first line is the message, and the error is the cause", (_, spec) => {
  expect(failure(spec, "--x a")).toMatchObject({ message: "--x: no such zone", cause: error });
});

test.each([
  ["a secret field", field(zone, { secret: true }), ["--x=a"]],
  ["a SyntaxError", field(z.string().transform((text) => JSON.parse(text))), ["--x={a"]],
  ["input that names a secret flag", [field(zone), token], ["--x=a --token=b"]],
  [
    "an object with a secret",
    { schema: z.object({ x: z.string(), key: z.string().default("k").meta({ secret: true }) }).transform(thrower) },
    ["--x=a"],
  ],
  ["a Standard Schema with a secret", valibot({ key: { secret: true } }), ["--x=a"]],
])("for %s, neither is kept", (_, spec, argv) => {
  const reported = failure(spec, argv);
  expect(reported.message).toMatch(/^--x: expected a valid value/);
  expect("cause" in reported).toBe(false);
});

test.each([
  ["zod", z],
  ["zod/mini", mini],
])("a ZodError from %s is shown by its first issue, except for a secret", (_, library) => {
  const schema = z.string().transform((text) => library.email(`${text} is no address`).parse(text));
  expect(issue(field(schema), "--x nobody").message).toBe("--x: nobody is no address");
  const error = failure(field(schema, { secret: true }), "--x nobody");
  expect([error.message, error.cause]).toEqual(["--x: expected a valid value", undefined]);
});

describe("a default function that throws", () => {
  const broken = () => {
    throw new Error("no entry file");
  };
  const entry = z.string().default(broken);
  const program = { printConfig: true };

  test.each([
    [{ entry }, "--entry"],
    [{ entry: entry.meta({ secret: true }) }, "--entry"],
    [{ entry: z.object({ file: z.string() }).default(broken) }, "--entry-file"],
  ])("stops only a run that needs it: %#", (shape, name) => {
    const spec = { schema: z.object(shape) };
    for (const early of [false, true]) expect(failure(spec, "--help", { early }).text).toContain(name);
    expect(JSON.stringify(values(spec, [name, "main.js"]))).toContain("main.js");
    expect(failure(spec, [name, "main.js", "--print-config"], { program }).reason).toBe("print-config");
    expect(failure(spec).message).toBe("no entry file");
  });
});
