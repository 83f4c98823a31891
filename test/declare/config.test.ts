import { describe, expect, test } from "vitest";
import { createRegistry, DefinitionError } from "zargs-ts";
import * as z from "zod";
import { app, caught, codes, failure, field, issue, values } from "../support.js";

describe("defaults", () => {
  const defaults = {
    b: false,
    n: 1,
    big: 1n,
    s: "s",
    texts: ["a"],
    numbers: [1],
    empty: [],
    nothing: null,
    db: { port: 1 },
  };

  test("are the values when nothing is given", () => {
    expect(values({ defaults })).toEqual(defaults);
  });

  test("give each field its type", () => {
    expect(
      values({ defaults }, "--b --n 2 --big 2 --s 2 --texts 2 --numbers 2,3 --empty 2 --nothing 2 --db-port 2"),
    ).toEqual({
      ...{ b: true, n: 2, big: 2n, s: "2", texts: ["2"], numbers: [2, 3] },
      ...{ empty: ["2"], nothing: "2", db: { port: 2 } },
    });
  });

  test.each([[undefined], [() => 1], [new Date()], [[1, "a"]], [[true]], [new Map()]])(
    "refuse %o, naming the field",
    (value) => {
      expect(failure({ defaults: { a: { b: value } } })).toMatchObject({
        code: "unsupported-type",
        message: expect.stringContaining('"a.b"'),
      });
    },
  );

  test("choices make an enum of a string or of a list's items", () => {
    const spec = {
      defaults: { a: "x", b: [], c: null },
      meta: { a: { choices: ["x", "y"] }, b: { choices: ["x"] }, c: { choices: ["x"] } },
    };
    expect(values(spec, "--a y --b x,x")).toEqual({ a: "y", b: ["x", "x"], c: null });
    expect(codes(spec, "--a z --b x,y --c y")).toEqual(["invalid-value", "invalid-value", "invalid-value"]);
  });
});

test.each([
  ["maxSize", "max-size"],
  ["max_size", "max-size"],
  ["MAX_SIZE", "max-size"],
  ["HTTPServer", "http-server"],
  ["orgID", "org-id"],
  ["orgIDs", "org-ids"],
  ["oauth2Token", "oauth2-token"],
  ["aBC", "a-bc"],
  ["größe", "größe"],
])("the field %s is --%s", (key, name) => {
  expect(values({ defaults: { [key]: 0 } }, `--${name} 1`)).toEqual({ [key]: 1 });
});

test("a prefix lets one spec be declared twice", () => {
  const spec = {
    defaults: { host: "h", a: false },
    meta: { host: { aliases: ["server"] }, a: { requires: ["host"] } },
  };
  const { configs, parse } = app([spec, { ...spec, prefix: "replica" }], "--host one --replica-server two --replica-a");
  parse();
  expect(configs.map((config) => config.get().host)).toEqual(["one", "two"]);
  expect(issue([spec, { ...spec, prefix: "replica" }], "--host one --replica-a").message).toContain(
    "needs --replica-host",
  );
});

test.each([
  ["neither form", {}, "exactly one"],
  ["both forms", { defaults: {}, schema: z.object({}) }, "exactly one"],
  ["an unknown option", { defaults: {}, prefx: "a" }, "did you mean prefix?"],
  ["a wrong meta key", { defaults: { port: 1 }, meta: { prot: {} } }, "did you mean port?"],
  ["a meta key for a whole object", { defaults: { db: { a: 1 } }, meta: { db: {} } }, "not a field"],
  ["a wrong meta option", { defaults: { a: 1 }, meta: { a: { shrot: "a" } } }, "did you mean short?"],
  ["a long short", { defaults: { a: 1 }, meta: { a: { short: "ab" } } }, "one letter or digit"],
  ["a dash as a short", { defaults: { a: 1 }, meta: { a: { short: "-" } } }, "one letter or digit"],
  ["a name with dashes", { defaults: { a: 1 }, meta: { a: { name: "--a" } } }, "no leading dash"],
  ["a key that cannot be typed", { defaults: { "a=b": 1 } }, "cannot be typed"],
  ["a default outside the choices", { defaults: { a: "x" }, meta: { a: { choices: ["y"] } } }, "include the default"],
  ["choices for a number", { defaults: { a: 1 }, meta: { a: { choices: ["1"] } } }, "needs a string"],
  ["choices with a schema", field(z.string(), { choices: ["a"] }), "z.enum"],
  ["a counted string", { defaults: { a: "" }, meta: { a: { count: true } } }, "needs a number"],
  ["a bare value of the wrong type", { defaults: { a: 1 }, meta: { a: { bare: "x" } } }, "must be a number"],
  [
    "a list before another positional",
    { defaults: { a: [], b: "" }, meta: { a: { positional: true }, b: { positional: true } } },
    "last",
  ],
  ["a trailing string", { defaults: { a: "" }, meta: { a: { positional: "trailing" } } }, "must be a list"],
])("%s is invalid-definition", (_, spec, words) => {
  const error = caught(() => createRegistry().defineConfig(spec));
  expect(error).toBeInstanceOf(DefinitionError);
  expect(error).toMatchObject({ code: "invalid-definition", message: expect.stringContaining(words) });
});

describe("meta", () => {
  test("name replaces the derived name, and aliases add to it", () => {
    const spec = { defaults: { colour: true }, meta: { colour: { name: "color", aliases: ["tint"], short: "1" } } };
    expect(["--no-color", "--no-tint", "--no-tint -1"].map((argv) => values(spec, argv).colour)).toEqual([
      false,
      false,
      true,
    ]);
    expect(codes(spec, "--colour")).toEqual(["unknown-flag"]);
  });

  test("required wants a value although there is a default", () => {
    const spec = { defaults: { a: "x" }, meta: { a: { required: true } } };
    expect(issue(spec)).toMatchObject({ code: "missing-required", flag: "--a" });
    expect(values(spec, "--a x")).toEqual({ a: "x" });
  });

  test("count counts from zero, and = sets it", () => {
    const spec = { defaults: { verbose: 5 }, meta: { verbose: { count: true, short: "v" } } };
    const counts = ["", "-vvv", "-v --verbose", "--verbose=2", "-vv --verbose=0 -v", "-vv=7"].map(
      (argv) => values(spec, argv).verbose,
    );
    expect(counts).toEqual([5, 3, 2, 2, 1, 7]);
    expect(values(field(z.int(), { count: true }))).toEqual({ x: 0 });
    expect([...codes(spec, "--verbose=-1"), ...codes(spec, "--verbose=1.5")]).toEqual([
      "invalid-value",
      "invalid-value",
    ]);
    expect(issue(field(z.int().max(1), { count: true }), "--x --x").message).toBe(
      '--x: expected a whole number of at most 1, got "2"',
    );
  });

  test("bare makes the value optional, so it must be attached", () => {
    const spec = { defaults: { color: "auto" }, meta: { color: { bare: "always", short: "c" } } };
    expect(["", "--color", "--color=never", "-c", "-cnever"].map((argv) => values(spec, argv).color)).toEqual([
      "auto",
      "always",
      "never",
      "always",
      "never",
    ]);
    expect(issue(spec, "--color never").message).toContain("type --color=never");
  });
});

describe("remap", () => {
  const web = { name: "web", defaults: { port: 80, verbose: false }, meta: { verbose: { short: "v" } } };
  const serial = {
    name: "serial",
    defaults: { port: "COM1", voice: false },
    meta: { voice: { short: "v", help: "Speak" } },
  };

  test("settles a collision between two configs", () => {
    const program = { remap: { serial: { prefix: "serial", meta: { voice: { short: false } } } } };
    const { configs, parse, help } = app([web, serial], "-v --port 1 --serial-port COM2", { program });
    parse();
    expect(configs.map((config) => config.get())).toEqual([
      { port: 1, verbose: true },
      { port: "COM2", voice: false },
    ]);
    expect(help()).toMatch(/ --serial-voice +Speak/);
  });

  test("leaves configs that were declared before it", () => {
    const { defineProgram, parse, config } = app(web, "--port 1");
    defineProgram({ remap: { web: { prefix: "web" } } });
    expect(parse(config).port).toBe(1);
  });

  test("refuses a field that is not there", () => {
    expect(failure(web, "", { program: { remap: { web: { meta: { nope: {} } } } } }).code).toBe("invalid-definition");
  });
});

test.each([
  [{ defaults: { x: 1 }, meta: { x: "help" } }, "expected an object of options"],
  [{ defaults: { x: false }, meta: { x: { bare: "true" } } }, '"bare" needs a flag that takes a value'],
  [{ defaults: { x: "" }, meta: { x: { separator: ";" } } }, '"separator" needs a list or tuple'],
  [{ defaults: { x: 1 }, commands: [] }, '"commands" is empty'],
  [{ defaults: { noWait: 1 }, meta: { noWait: { negated: "0" } } }, "--no-wait cannot be negated"],
  [
    { defaults: { a: [], b: [] }, meta: { a: { positional: "trailing" }, b: { positional: "trailing" } } },
    'only one positional can be "trailing"',
  ],
])("%j is refused: %s", (spec, message) => {
  expect(caught(() => app(spec))).toMatchObject({
    code: "invalid-definition",
    message: expect.stringContaining(message),
  });
});

test("a letter for --version needs a version", () => {
  expect(failure({ defaults: {} }, "", { program: { shorts: { version: "V" } } }).message).toContain(
    '"shorts.version" needs a "version"',
  );
});
