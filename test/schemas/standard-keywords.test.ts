import { expect, test } from "vitest";
import { fromStandard } from "zargs-ts/standard";
import * as z from "zod";
import { app, caught, failure, field, values } from "../support.js";

function described(x, $defs) {
  const json = () => ({ type: "object", properties: { x }, $defs });
  return {
    schema: fromStandard({
      "~standard": { vendor: "test", validate: (value) => ({ value }), jsonSchema: { input: json, output: json } },
    }),
  };
}
const typeOf = (...specs) => app(specs).describe().flags[0].type;

test.each([
  ["^\\p{Nd}{4}$", "0070"],
  ["^\\d\\-?\\d$", "12"],
])("the pattern %s chooses the string", (pattern, text) => {
  expect(values(described({ anyOf: [{ type: "string", pattern }, { type: "number" }] }), ["--x", text]).x).toBe(text);
});

test.each([
  ["a%20b", "a b"],
  ["100%", "100%"],
  ["a%20b", "a%20b"],
])("the reference %s finds %s", (reference, name) => {
  expect(typeOf(described({ $ref: `#/$defs/${reference}` }, { [name]: { type: "integer" } })).integer).toBe(true);
});

test("allOf merges nested objects, and keeps the tighter of two bounds", () => {
  const part = (key, n) => ({
    type: "object",
    properties: { o: { type: "object", properties: { n, [key]: { type: "string" } } } },
  });
  const spec = described({
    allOf: [
      part("a", { type: "integer", minimum: 5, maximum: 7 }),
      part("b", { type: "number", minimum: 1, exclusiveMaximum: 9 }),
    ],
  });
  expect(values(spec, "--x-o-a 1 --x-o-b 2")).toEqual({ x: { o: { a: "1", b: "2" } } });
  expect(typeOf(spec)).toEqual({ kind: "number", integer: true, min: 5, max: 7 });
});

test("of a shared flag's equal bounds, the exclusive one counts", () => {
  expect(typeOf(field(z.number().min(0).max(9)), field(z.number().gt(0).lt(9)))).toMatchObject({
    exclusiveMin: true,
    exclusiveMax: true,
  });
});

test("a schema that cannot validate is refused", () => {
  const schema = fromStandard({ "~standard": { jsonSchema: {} } });
  expect(caught(() => app({ schema })).code).toBe("invalid-definition");
});

test("allOf keeps the lower maximum, the choices in common, and what either part requires", () => {
  const both = (...allOf) => described({ allOf });
  expect(typeOf(both({ type: "number", maximum: 3 }, { maximum: 8 })).max).toBe(3);
  expect(typeOf(both({ enum: ["a", "b"] }, { enum: ["b", "c"] })).choices).toEqual(["b"]);
  const part = (key) => ({ type: "object", properties: { [key]: { type: "boolean" } }, required: [key] });
  expect(values(both(part("a"), part("b")), "--x-a")).toEqual({ x: { a: true, b: false } });
});

test("a schema whose JSON Schema throws is refused, unless only its output's does", () => {
  const json = () => ({ type: "object", properties: { x: { type: "number" } } });
  const broken = () => {
    throw new Error("no can do");
  };
  const spec = (jsonSchema) => ({
    schema: fromStandard({ "~standard": { vendor: "test", validate: (value) => ({ value }), jsonSchema } }),
  });
  expect(caught(() => app(spec({ input: broken }))).message).toContain("gives no JSON Schema: no can do");
  expect(values(spec({ input: json, output: broken }), "--x 1")).toEqual({ x: 1 });
});

test("a secret that is marked behind a $ref, inside a list, stays hidden", () => {
  const spec = described({ type: "array", items: { $ref: "#/$defs/key" } }, { key: { type: "string", secret: true } });
  expect(failure(spec, "--x s3cret --print-config", { program: { printConfig: true } }).text).toMatch(/x +\(secret\)/);
});

test("an exclusive bound in a Standard Schema is exclusive in help and in a union", () => {
  const bounded = { type: "number", exclusiveMinimum: 0, exclusiveMaximum: 9 };
  expect(app(described(bounded)).help()).toContain("above 0 and below 9");
  const union = described({ anyOf: [bounded, { type: "string" }] });
  expect(["0", "1", "9"].map((text) => values(union, ["--x", text]).x)).toEqual(["0", 1, "9"]);
});
