import Ajv from "ajv";
import { describe, expect, test, vi } from "vitest";
import { flag } from "zargs-ts";
import { toJsonSchema } from "zargs-ts/docs";
import { app, codes, failure } from "../support.js";

const SPEC = { defaults: { port: 80, force: flag(false, { argvOnly: true }), db: { host: "" } } };
const setup = (unknownKeys, file, more) => ({
  program: { configFile: { search: ["f"], unknownKeys } },
  files: { f: JSON.stringify(file) },
  ...more,
});
const NEWER = { port: 81, prot: 1, db: { pool: 2 }, $commands: { export: { x: 1 } } };

test("warn names each unknown key and section, and ignore none", () => {
  const [warning, ignoring] = ["warn", "ignore"].map((policy) => app(SPEC, "", setup(policy, NEWER)));
  for (const { parse, config } of [warning, ignoring]) expect(parse(config).port).toBe(81);
  expect(ignoring.warnings).toEqual([]);
  expect(warning.warnings).toEqual([
    'f:1: unknown key "prot" (did you mean port?); it is ignored',
    'f:1: unknown key "db.pool"; it is ignored',
    'f:1: unknown command "export" in "$commands"; it is ignored',
  ]);
  expect(failure(SPEC, "", setup("skip", {})).code).toBe("invalid-definition");
});

describe.each(["warn", "ignore"])("under %s", (policy) => {
  const many = Object.fromEntries(Array.from({ length: 1500 }, (_, i) => [`k${i}`, 1]));

  test.each([{ port: { a: 1 } }, { force: true }, { dbHost: "a", db_host: "b" }])(
    "%j is an error behind any number of unknown keys",
    (bad) => {
      expect(new Set(codes(SPEC, "", setup(policy, { ...many, ...bad })))).toEqual(new Set(["config-file"]));
    },
  );

  test("a mistyped key does not excuse a missing value", () => {
    expect(codes({ defaults: { token: flag(null, { required: true }) } }, "", setup(policy, { tokn: "x" }))).toEqual([
      "missing-required",
    ]);
  });

  test.each([
    [{ level: 1 }, policy === "warn" ? 1 : 0],
    [{ port: { range: 1 } }, 1],
  ])("%j, which a lazy command has, is accepted quietly after %i loads", async (file, loads) => {
    const load = vi.fn(async () => tool.defineConfig({ commands: ["lazy"], defaults: { level: 0, portRange: 0 } }).get);
    const tool = app(SPEC, "go", setup(policy, file, { commands: ["go", { name: "lazy", load }] }));
    expect([await tool.run(), tool.warnings, load.mock.calls.length]).toEqual(["go", [], loads]);
  });
});

test.each([
  ["warn", false],
  ["ignore", true],
])("under %s, the JSON Schema's answer to an unknown key is %s", (policy, expected) => {
  const schema = toJsonSchema(app(SPEC, "", setup(policy, {}, { commands: ["go"] })).describe());
  const accepts = new Ajv({ strict: false }).compile(schema);
  expect([accepts(NEWER), accepts({ port: "x" })]).toEqual([expected, false]);
});
