import { describe, expect, test } from "vitest";
import * as z from "zod";
import { app, caught, failure, field, issue, values } from "../support.js";

const plain = (x, options) => ({ name: "m", defaults: { x }, meta: { x: options } });

describe("type", () => {
  test.each([
    [null, "number", "", null],
    [null, "number", "--x 1.5", 1.5],
    [null, "bigint", "--x 9007199254740993", 9007199254740993n],
    [null, "boolean", "", null],
    [null, "boolean", "--no-x", false],
    [[], "integer", "--x 1,2 --x 3", [1, 2, 3]],
    [{}, "number", "--x a=1 --x b=2", { a: 1, b: 2 }],
    [{ a: "b" }, "string", "", { a: "b" }],
  ])("%j as %s, with '%s'", (x, type, argv, expected) => {
    expect(values(plain(x, { type }), argv).x).toEqual(expected);
  });

  test("integer narrows a number", () => {
    expect(issue(plain(1, { type: "integer" }), "--x 1.5").expected).toBe("a whole number");
  });

  test("must suit the default, goes with no schema, and cannot be remapped", () => {
    for (const declare of [
      () => app(plain("", { type: "number" })),
      () => app(plain(0.5, { type: "integer" })),
      () => app(plain(null, { type: "date" })),
      () => app(field(z.int(), { type: "number" })),
      () => app([], "", { program: { remap: { m: { meta: { x: { type: "number" } } } } } }),
    ]) {
      expect(caught(declare).code).toBe("invalid-definition");
    }
  });
});

describe("json", () => {
  const routes = field(z.array(z.object({ to: z.string(), code: z.int().default(301) })).meta({ json: true }));
  const program = { configFile: { search: ["c.json"] }, envPrefix: "APP", printConfig: true };
  const expected = { x: [{ to: "/a", code: 301 }] };

  test("is text in argv or a variable, and stands as it is in a file", () => {
    expect(values(routes, ["--x", "[]", "--x", '[{"to":"/a"}]'])).toEqual(expected);
    expect(values(routes, "", { program, env: { APP_X: '[{"to":"/a"}]' } })).toEqual(expected);
    expect(values(routes, "", { program, files: { "c.json": '{"x":[{"to":"/a"}]}' } })).toEqual(expected);
    const files = { "c.json": '{"x":{"maxSize":"[1]"}}' };
    expect(values(plain({}, { json: true }), "", { program, files })).toEqual({ x: { maxSize: "[1]" } });
  });

  test.each([
    ["[{to:1}]", /expected JSON \(at column 3/],
    ['[{"to":1}]', /expected a valid string for "0.to", got "1"/],
    ['[{"to":"a","code":9007199254740993}]', /without rounding/],
    ["", /expected JSON/],
  ])("'%s' is an error", (text, message) => {
    expect(issue(routes, ["--x", text]).message).toMatch(message);
  });

  test("is in the help and the printed config", () => {
    const printed = (format) => failure(routes, ["--x", '[{"to":"/a"}]', `--print-config=${format}`], { program }).text;
    expect(printed("text")).toContain('[{"to":"/a"}]');
    expect(JSON.parse(printed("json"))).toEqual({ x: [{ to: "/a" }] });
    expect(app(routes).help()).toContain("--x <json>");
  });
});
