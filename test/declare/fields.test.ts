// flag() and arg(), with min, max and parse.
import { inspect } from "node:util";
import { describe, expect, test, vi } from "vitest";
import { arg, flag } from "zargs-ts";
import { toJsonSchema } from "zargs-ts/docs";
import { RELEASES, withBoth } from "../public/copies.js";
import { app, caught, failure, issue, values } from "../support.js";

const program = { envPrefix: "A", configFile: { search: ["c"] }, printConfig: true };
const one = (x, meta) => ({ defaults: { x }, meta: meta && { x: meta } });

test.each([
  [30, { short: "L", help: "How many" }, "-L 5"],
  ["a", { choices: ["a", "b"] }, "--db-x b"],
  [null, { type: "number", required: true }, "--db-x 1"],
  [{}, { type: "integer" }, "--db-x k=1"],
  [{ a: 1 }, { json: true }, "--db-x [1]"],
  [0, { count: true, short: "v" }, "-vv"],
  [[], { positional: true }, "a b"],
])("flag(%j, %j) means that default with those options in meta", (fallback, options, argv) => {
  const [inline, apart] = [
    { defaults: { db: { x: flag(fallback, options) } } },
    { defaults: { db: { x: fallback } }, meta: { "db.x": options } },
  ].map((spec) => {
    const registry = app(spec, argv, { program });
    return [registry.parse(registry.config), registry.help(), registry.describe()];
  });
  expect(inline).toEqual(apart);
});

test("a field is frozen, keeps its own copy, and can be shared", () => {
  const [tags, options] = [["a"], { aliases: ["t"] }];
  const x = flag(tags, options);
  tags.push("b");
  options.aliases.pop();
  expect(Object.isFrozen(x)).toBe(true);
  values(one(x)).x.push("c");
  const { configs } = app([one(x), { ...one(x), prefix: "p" }], "--p-t z");
  expect(configs.map((config) => config.get().x)).toEqual([["a"], ["z"]]);
});

test("meta, and then remap, win over its options", () => {
  const spec = {
    name: "m",
    ...one(flag(1, { short: "a", help: "own", placeholder: "n" }), { short: "b", help: "meta" }),
  };
  const [x] = app(spec, "", { program: { remap: { m: { meta: { x: { short: "c" } } } } } }).describe().flags;
  expect(x).toMatchObject({ shorts: ["c"], help: "meta", placeholder: "n" });
});

describe("arg()", () => {
  const copy = { defaults: { from: arg(), to: arg("."), more: arg([]) } };

  test("is required without a default, and a list takes the rest", () => {
    expect(values(copy, "a")).toEqual({ from: "a", to: ".", more: [] });
    expect(values(copy, "a b c,d e")).toEqual({ from: "a", to: "b", more: ["c,d", "e"] });
    expect(app(copy).help()).toMatch(/^Usage: app \[options\] <from> \[to\] \[more...\]/);
    expect(issue(one(arg([], { required: true })), "").code).toBe("missing-required");
    expect(values(one(arg({ type: "integer" })), "7")).toEqual({ x: 7 });
    expect(values(one(arg([], { positional: "trailing" })), "-- -a")).toEqual({ x: ["-a"] });
  });

  test("comes from the command line alone, unless it says otherwise", () => {
    const inputs = { program, env: { A_FROM: "site", A_X: "site" } };
    expect(issue(copy, "", inputs).message).toBe("<from> is required");
    expect(values(one(arg({ argvOnly: false })), "", inputs)).toEqual({ x: "site" });
    expect(app([copy, { defaults: { a: 1, b: 1 } }], "", inputs).help()).toContain("such as A_A for --a.\n");
  });

  test("with a bad value under --help gives the help, and not null", () => {
    expect(caught(() => app(one(arg({ type: "integer" })), "many --help", { early: true })).reason).toBe("help");
  });
});

describe("min and max", () => {
  test.each([
    [flag(1, { min: 1, max: 9 }), "--x 10", '--x: expected a number from 1 to 9, got "10"'],
    [flag(1n, { min: 1n }), "--x 0", '--x: expected a whole number of at least 1, got "0"'],
    [flag([], { type: "integer", max: 9 }), "--x 9,10", '--x: expected a whole number of at most 9, got "10"'],
    [flag({}, { type: "number", min: 0 }), "--x k=-1", '--x: expected a number of at least 0 for "k", got "-1"'],
    [flag(0, { count: true, short: "v", max: 2 }), "-vvv", '-v: expected a whole number of at most 2, got "3"'],
    [flag(0, { min: 1, required: true, secret: true }), "--x 0", "--x: expected a number of at least 1"],
  ])("refuse %#", (x, argv, message) => expect(issue(one(x), argv).message).toBe(message));

  test("include their ends, hold for every source, and show in help and the JSON Schema", () => {
    const spec = one(flag(5, { min: 1, max: 9 }));
    expect(["1", "9"].map((text) => values(spec, ["--x", text]).x)).toEqual([1, 9]);
    expect(issue(spec, "", { program, env: { A_X: "0" } }).message).toMatch(/^A_X: /);
    expect(issue(spec, "", { program, files: { c: '{"x": 0}' } }).message).toMatch(/^c:1: x: /);
    const { help, describe, config } = app(spec, "--x 0 --help");
    expect([help(), config.get()]).toEqual([expect.stringContaining("[range: 1 to 9]"), { x: 5 }]);
    expect(JSON.stringify(toJsonSchema(describe()))).toContain('"minimum":1,"maximum":9');
  });
});

describe("parse", () => {
  test("gets just the text, after choices and path, of a value, an item or a default", () => {
    const parse = (...args) => args;
    expect(values(one(flag(["a"], { parse })), "")).toEqual({ x: [["a"]] });
    expect(values(one(flag([], { parse })), "--x a,b")).toEqual({ x: [["a"], ["b"]] });
    expect(values(one(flag(null, { parse })), "")).toEqual({ x: null });
    expect(issue(one(flag("a", { parse, choices: ["a"] })), "--x b").expected).toBe("a");
    const { config, cwd } = app(one(flag(null, { parse, path: true })), "", { program, files: { c: '{"x": "f"}' } });
    expect(config.get()).toEqual({ x: [`${cwd}/f`] });
  });

  test("runs once, and not for a declaration, help, an override or a required field's blank", () => {
    const parse = vi.fn((text) => text.length);
    const registry = app(one(flag("abc", { parse })), "--x ab", { program });
    expect([registry.help().includes("[default: abc]"), parse.mock.calls]).toEqual([true, []]);
    registry.config.get();
    registry.defineConfig({ defaults: { later: 1 } });
    expect(registry.parse(registry.config)).toEqual({ x: 2 });
    registry.config.override({ x: 9 });
    expect(registry.parse(registry.config)).toEqual({ x: 9 });
    expect(issue(one(flag("", { parse, required: true })), "").code).toBe("missing-required");
    expect(parse.mock.calls).toEqual([["ab"]]);
  });

  test("a printed config has the text", () => {
    const spec = {
      defaults: { wait: flag("30s", { parse: parseFloat }), link: flag(null, { parse: (text) => new URL(text) }) },
    };
    const { text } = failure(spec, "--link http://h --print-config=json", { program });
    expect(JSON.parse(text)).toEqual({ wait: "30s", link: "http://h" });
  });

  test("what it throws is the user's error, hidden for a secret, and the author's for a default", () => {
    const parse = (text) => {
      throw new RangeError(`${text} is too far\nmore`);
    };
    const error = failure(one(flag(null, { parse })), "--x mars");
    expect([error.message, error.cause.name]).toEqual(["--x: mars is too far", "RangeError"]);
    expect(inspect(failure(one(flag(null, { parse, secret: true })), "--x mars"))).not.toContain("mars");
    expect(failure(one(flag("venus", { parse })), "")).toBeInstanceOf(RangeError);
  });

  test("NaN and an Invalid Date count as a throw, and a promise is refused", () => {
    expect(issue(one(flag([], { parse: Number })), "--x 1,b").message).toBe('--x: expected a valid value, got "b"');
    expect(issue(one(arg({ parse: (text) => new Date(text) })), "soon").code).toBe("invalid-value");
    expect(failure(one(flag("a", { parse: Number })), "").code).toBe("invalid-definition");
    for (const parse of [async () => 1, () => Promise.reject(new Error("late"))])
      expect(failure(one(flag("a", { parse })), "").code).toBe("unsupported-type");
  });
});

test.each([
  [one(arg({ short: "n" })), 'no "short"'],
  [one(arg({ env: "N" })), "argvOnly: false"],
  [one(arg({ positional: false })), "use flag()"],
  [one(flag(0, { min: 1 })), "default is outside"],
  [one(flag([0], { min: 1 })), "default is outside"],
  [one(flag(null, { type: "number", min: 2, max: 1 })), '"min" is above'],
  [one(flag(1, { min: 1, negated: "0" })), '"negated" is outside'],
  [one(flag(1n, { min: 1 })), "must each be a bigint"],
  [one(flag("", { max: 1 })), "need a number"],
  [one(flag(1, { parse: Number })), '"parse" needs'],
  [one(flag({}, { type: "string", parse: Number })), '"parse" needs'],
  [one(flag(1, { shrot: "n" })), "did you mean short?"],
  [one(flag(1, "help")), "expected an object of options"],
  [one(flag({ short: "n" })), "the first argument is the default"],
  [one(1, { min: 1 }), "flag() and arg() alone"],
  [one(flag(1), { type: "integer" }), "not in meta"],
  [one(flag("a"), { choices: ["a"] }), "not in meta"],
  [{ defaults: flag(1) }, "plain object"],
])("misuse %# is invalid-definition", (spec, text) => {
  expect(caught(() => app(spec))).toMatchObject({ code: "invalid-definition", message: expect.stringContaining(text) });
});

describe("between copies of the package", () => {
  test("a field from the CommonJS build works in the ES module", async () => {
    const other = (await import("node:module")).createRequire(import.meta.url)("zargs-ts");
    expect([other.flag === flag, values(one(other.flag(1, { short: "n" })), "-n 2")]).toEqual([false, { x: 2 }]);
  });

  test.each(RELEASES.slice(0, 3))(
    "min and parse need nothing of the core of %s, whose own functions refuse a field",
    (release) => {
      const body = `try { owner.defineConfig({ defaults: { n: guest.flag(1) } }); } catch (error) { console.log(error.code); }
console.log(guest.parse({ defaults: { n: guest.flag(1, { min: 1 }), t: guest.flag("2s", { parse: parseFloat }) } }));`;
      expect(withBoth([release, "current"], body, "--n 3").stdout).toBe("unsupported-type\n{ n: 3, t: 2 }\n");
      expect(withBoth([release, "current"], body, "--n 0").stderr).toContain("at least 1");
    },
  );
});

test("a parse runs once under --help, although another value is bad", () => {
  const calls = [];
  const parse = (text) => calls.push(text);
  const defaults = { given: flag("a", { parse }), left: flag("b", { parse }), n: flag(1, { max: 5 }), m: 2 };
  expect(app({ defaults }, "--given x --n 9 --m z --help").config.get()).toEqual({ given: 1, left: 2, n: 1, m: 2 });
  expect(calls).toEqual(["x", "b"]);
});

test.each([{ required: true }, { type: "number" }, { json: true }, { choices: ["a"] }])(
  "meta cannot set %j for a flag()",
  (x) => {
    const { message } = caught(() => app({ defaults: { x: flag(null) }, meta: { x } }));
    expect(message).toContain(`"${Object.keys(x)}" goes in flag() or arg()`);
  },
);
