import { describe, expect, test, vi } from "vitest";
import { createRegistry, DefinitionError, EarlyExit, UsageError } from "zargs-ts";
import * as z from "zod";
import { app, caught, field } from "../support.js";

const server = { name: "server", defaults: { port: 80, tags: ["a"], db: { host: "h", user: "u" } } };

describe("get", () => {
  test("returns the same frozen object until a reset or override", () => {
    const { config, reset, parse } = app(server, "--port 1");
    const first = config.get();
    expect(Object.isFrozen(first)).toBe(true);
    expect(parse(config)).toBe(first);
    config.override({ port: 2 });
    const second = config.get();
    expect(second.port).toBe(2);
    reset();
    expect(config.get()).not.toBe(second);
    expect(config.get()).toEqual(first);
  });

  test("ignores flags that it does not know, which parse reports", () => {
    const { config, safeParse } = app(server, "--later x --port 1");
    expect(config.get().port).toBe(1);
    expect(safeParse().error.issues).toMatchObject([{ code: "unknown-flag", flag: "--later" }]);
  });

  test.each([
    ["defaults", () => ({ defaults: { x: ["a"] } })],
    ["schema", () => field(z.array(z.string()).default(["a"]))],
  ])("changing a list reaches no other config and no default (%s)", (_, spec) => {
    const shared = spec();
    for (const argv of ["", "--x a"]) {
      const { configs, reset } = app([shared, shared], argv);
      configs[0].get().x.push("b");
      expect(configs[1].get().x).toEqual(["a"]);
      reset();
      expect(configs[0].get().x).toEqual(["a"]);
    }
  });

  test("a list in a nested object's default is not shared either", () => {
    const { config, reset } = app(field(z.object({ list: z.array(z.string()) }).default({ list: ["a"] })));
    config.get().x.list.push("b");
    reset();
    expect(config.get().x.list).toEqual(["a"]);
  });
});

test("safeGet and safeParse return data or the error", () => {
  const good = app(server, "--port 1");
  expect(good.config.safeGet()).toEqual({ success: true, data: good.config.get() });
  expect(good.safeParse(good.config)).toEqual({ success: true, data: good.config.get() });
  expect(good.safeParse()).toEqual({ success: true, data: undefined });
  expect(app(server, "--port x").config.safeGet()).toEqual({ success: false, error: expect.any(UsageError) });
  expect(app(server, "--help").safeParse()).toEqual({ success: false, error: expect.any(EarlyExit) });
});

test("parse reports the problems of every config at once", () => {
  const { issues } = app([server, field(z.string())], "--port x --nope=1 word").safeParse().error;
  expect(issues.map(({ code }) => code)).toEqual([
    "invalid-value",
    "missing-required",
    "unknown-flag",
    "unexpected-argument",
  ]);
});

test("parse says where argv goes when it is handed one", () => {
  expect(caught(() => createRegistry().parse(["--port"]))).toMatchObject({
    code: "invalid-definition",
    message: expect.stringMatching(/reset/),
  });
});

test("sources names the flag, variable or file of each field", () => {
  const { config } = app(server, "--port 1 --config c.json", {
    program: { envPrefix: "APP", configFile: true },
    env: { APP_TAGS: "t" },
    files: { "c.json": '{"db":{"host":"x"}}' },
  });
  expect(config.sources()).toEqual({
    port: { kind: "argv", name: "--port" },
    tags: { kind: "env", name: "APP_TAGS" },
    "db.host": { kind: "file", name: "c.json" },
    "db.user": { kind: "default" },
  });
  config.override({ db: { user: "o" } });
  expect(config.sources()["db.user"]).toEqual({ kind: "override" });
  expect(config.get().db).toEqual({ host: "x", user: "o" });
});

describe("override", () => {
  test("sets output values unvalidated, and meets required fields", () => {
    const schema = z
      .object({ url: z.string().transform((text) => new URL(text)), port: z.int().max(9), other: z.int().default(3) })
      .refine(({ port }) => port < 5);
    const { config, parse } = app({ schema }, "--port bad");
    const url = new URL("https://example.com");
    config.override({ url, port: 1000 });
    expect(parse(config)).toEqual({ url, port: 1000, other: 3 });
  });

  test("meets meta.required, and the fields behind a transform of the whole object", () => {
    const plain = app({ defaults: { a: "" }, meta: { a: { required: true } } });
    plain.config.override({ a: "x" });
    expect(plain.parse(plain.config)).toEqual({ a: "x" });
    const moved = app({ schema: z.object({ host: z.string() }).transform(({ host }) => ({ url: host })) });
    moved.config.override({ url: "u" });
    expect(moved.parse(moved.config)).toEqual({ url: "u" });
  });

  test("is undone by its result or by Symbol.dispose, in any order", () => {
    const { config } = app(server, "--port 1");
    const first = config.override({ port: 2, tags: [] });
    const second = config.override({ port: 3 });
    expect(config.get()).toMatchObject({ port: 3, tags: [] });
    first();
    first();
    expect(config.get()).toMatchObject({ port: 3, tags: ["a"] });
    second[Symbol.dispose]();
    expect(config.get().port).toBe(1);
  });

  test("replaces a record whole", () => {
    const { config } = app(field(z.record(z.string(), z.string()).default({ a: "1" })));
    config.override({ x: { b: "2" } });
    expect(config.get().x).toEqual({ b: "2" });
  });
});

test("reset sets some inputs, restores the others, and forgets overrides but not declarations", () => {
  const { config, reset } = app(server, "--port 1", { program: { envPrefix: "A" }, env: { A_TAGS: "first" } });
  config.override({ port: 9 });
  reset({ env: { A_TAGS: "second" } });
  expect(config.get()).toMatchObject({ port: 1, tags: ["second"] });
  reset({ argv: ["--port=2"] });
  expect(config.get()).toMatchObject({ port: 2, tags: ["first"] });
});

test("a later defineProgram merges over an earlier one", () => {
  const { defineProgram, describe } = app([], "", { program: { version: "1", description: "old" } });
  defineProgram({ description: "new", version: undefined });
  expect(describe()).toMatchObject({ name: "app", version: "1", description: "new" });
});

test("a registry of its own sees nothing of the process or of other registries", () => {
  vi.stubEnv("OWN_PORT", "1");
  createRegistry().defineConfig({ defaults: { port: "text" } });
  const registry = createRegistry();
  const config = registry.defineConfig({ defaults: { port: 80 }, meta: { port: { env: "OWN_PORT" } } });
  expect(registry.parse(config)).toEqual({ port: 80 });
  vi.unstubAllEnvs();
});

test("a refused declaration leaves the registry as it was", () => {
  const { defineConfig, defineProgram, describe } = app([server, { defaults: { config: 1 } }]);
  const before = describe();
  expect(() => defineConfig({ defaults: { fresh: 1, port: "text" } })).toThrow(DefinitionError);
  expect(() => defineProgram({ version: "2", configFile: true })).toThrow(DefinitionError);
  expect(describe()).toEqual(before);
  expect(defineConfig({ defaults: { fresh: "text" } }).get()).toEqual({ fresh: "text" });
});

test("helpRequested tells whether argv asks for help", () => {
  expect(["-h", "--help=x", "--port 1", "-- --help"].map((argv) => app(server, argv).helpRequested())).toEqual([
    true,
    true,
    false,
    false,
  ]);
});
