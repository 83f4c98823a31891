import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { toJsonSchema, toMan, toMarkdown } from "zargs-ts/docs";
import * as z from "zod";
import * as mini from "zod/mini";
import { app, caught, codes, failure, issue, values } from "../support.js";

const file = z.object({ kind: z.literal("file").default("file"), dir: z.string().default("data") });
const pg = z.object({
  kind: z.literal("pg"),
  host: z.string(),
  port: z.int().min(1024).default(5432),
  tls: z.enum(["off", "verify"]).default("off"),
});
const mysql = z.object({
  kind: z.enum(["mysql", "maria"]),
  host: z.string().default("db"),
  port: z.int().min(1).default(3306),
  tls: z.enum(["on"]).optional(),
});
const union = (...members) => z.discriminatedUnion("kind", members);
const schema = union(file, pg, mysql);
const nested = (db) => ({ schema: z.object({ db }) });
const program = { envPrefix: "A", configFile: { search: ["c"] }, printConfig: true, completion: true };

describe("the member", () => {
  test("is chosen by the discriminator, and brings its own defaults, limits and choices", () => {
    expect(values({ schema }, "")).toEqual({ kind: "file", dir: "data" });
    expect(values({ schema }, "--kind maria --port 80")).toEqual({ kind: "maria", host: "db", port: 80 });
    expect(issue({ schema }, "--kind pg").message).toBe("--host is required");
    expect(issue({ schema }, "--kind pg --host h --port 80").message).toContain("at least 1024");
    expect(issue({ schema }, "--kind pg --host h --tls on").message).toContain("one of off, verify,");
    expect(issue({ schema }, "--kind pq --host h").message).toContain("one of file, pg, mysql, maria");
  });

  test("is required without a default, unless the union is optional", () => {
    expect(issue({ schema: union(pg, mysql) }, "--host h").message).toBe("--kind is required");
    expect(issue(nested(union(pg, mysql)), "").message).toBe("--db-kind is required");
    expect(values(nested(union(pg, mysql).optional()), "")).toEqual({});
    expect(values(nested(schema.nullable()), "")).toEqual({ db: null });
    expect(values(nested(schema.optional()), "--db-dir d")).toEqual({ db: { kind: "file", dir: "d" } });
    expect(issue(nested(union(pg, mysql).optional()), "--db-host h").message).toBe(
      "--db-host needs --db-kind pg or mysql or maria",
    );
  });

  test.each([
    ["the union's", nested(schema.default({ kind: "pg", host: "prod", port: 6000, tls: "verify" }))],
    ["the union's, as an input", nested(schema.prefault({ kind: "pg", host: "prod", port: 6000, tls: "verify" }))],
    [
      "an outer object's",
      { schema: z.object({ db: schema }).default({ db: { kind: "pg", host: "prod", port: 6000, tls: "verify" } }) },
    ],
  ])("is chosen by a default that is %s, which no other member inherits", (_, spec) => {
    expect(values(spec, "").db).toEqual({ kind: "pg", host: "prod", port: 6000, tls: "verify" });
    expect(values(spec, "--db-port 7000").db).toEqual({ kind: "pg", host: "prod", port: 7000, tls: "verify" });
    expect(values(spec, "--db-kind mysql").db).toEqual({ kind: "mysql", host: "db", port: 3306 });
    expect(app(spec).help({ width: 200 })).toContain("[default: 6000 (pg), 3306 (mysql, maria)]");
  });

  test("is chosen by an override, a positional or a switch", () => {
    const { config } = app({ schema }, "--port 2000");
    config.override({ kind: "pg", host: "h" });
    expect(config.get()).toEqual({ kind: "pg", host: "h", port: 2000, tls: "off" });
    expect(values({ schema, meta: { kind: { positional: true } } }, "mysql").port).toBe(3306);
    const tls = {
      schema: z.discriminatedUnion("tls", [
        z.object({ tls: z.literal(false) }),
        z.object({ tls: z.literal(true), cert: z.string() }),
      ]),
    };
    expect([values(tls, ""), values(tls, "--tls --cert c")]).toEqual([{ tls: false }, { tls: true, cert: "c" }]);
    expect(issue(tls, "--cert c").message).toBe("--cert needs --tls");
  });

  test("keeps its refinements and transforms, in an inner union too, and in zod/mini", () => {
    const checked = pg.refine(({ host }) => host !== "bad", "no such host");
    const inner = { schema: union(file, union(checked, mysql)).transform((db) => db.kind) };
    expect(values(inner, "--kind pg --host h")).toBe("pg");
    expect(issue(inner, "--kind pg --host bad").message).toBe("no such host");
    const small = mini.discriminatedUnion("k", [
      mini.object({ k: mini.literal("a"), n: mini.int() }),
      mini.object({ k: mini.literal("b") }),
    ]);
    expect(values({ schema: small }, "--k a --n 1")).toEqual({ k: "a", n: 1 });
  });

  test("may hold a union of its own", () => {
    const auth = z.discriminatedUnion("by", [
      z.object({ by: z.literal("none").default("none") }),
      z.object({ by: z.literal("key"), key: z.string() }),
    ]);
    const spec = { schema: union(file, z.object({ kind: z.literal("s3"), auth })) };
    expect(values(spec, "--kind s3 --auth-by key --auth-key k")).toEqual({ kind: "s3", auth: { by: "key", key: "k" } });
    expect(issue(spec, "--auth-key k").message).toBe("--auth-key needs --kind s3");
    expect(issue(spec, "--kind s3 --auth-key k").message).toBe("--auth-key needs --auth-by key");
  });
});

describe("another member's value", () => {
  test("is a conflict in argv, unless some config uses the flag", () => {
    expect(codes({ schema }, "--kind pg --host h --dir d")).toEqual(["conflict"]);
    expect(values([{ schema }, { defaults: { host: "" } }], "--host h")).toEqual({ kind: "file", dir: "data" });
  });

  test("is skipped in a variable or file, with a warning if nothing chose the member", () => {
    const warningsOf = (env) => {
      const { parse, warnings } = app({ schema }, "", { env, program, files: { c: '{"tls": "bad"}' } });
      parse();
      return warnings;
    };
    expect(warningsOf({ A_PORT: "x", A_KIND: "file" })).toEqual([]);
    expect(warningsOf({ A_PORT: "x" })).toEqual([
      "A_PORT is not used without --kind pg or mysql or maria",
      expect.stringMatching(/^c:1: tls is not used/),
    ]);
  });
});

test.each([
  [
    "one key with two kinds of value",
    union(pg, z.object({ kind: z.literal("x"), port: z.string() })),
    "flag-collision",
  ],
  [
    "a member's positional",
    union(z.object({ kind: z.literal("x"), a: z.string().meta({ positional: true }) })),
    "invalid-definition",
  ],
  [
    "a member that is a union on another key",
    union(file, z.discriminatedUnion("by", [pg.extend({ by: z.literal("a") })])),
    "unsupported-type",
  ],
  ["a plain union of objects", z.union([file, pg]), "unsupported-type"],
])("%s is refused", (_, db, code) => expect(caught(() => app(nested(db))).code).toBe(code));

test("under json: true a union is one flag", () => {
  expect(values({ ...nested(schema), meta: { db: { json: true } } }, ['--db={"kind":"file"}'])).toEqual({
    db: { kind: "file", dir: "data" },
  });
});

describe("output", () => {
  test("sources() and a printed config have the chosen member, and the config replays", () => {
    const argv = "--kind pg --host h";
    expect(Object.keys(app({ schema }, argv).config.sources())).toEqual(["kind", "host", "port", "tls"]);
    const { text } = failure({ schema }, `${argv} --print-config=json`, { program, files: {} });
    expect(JSON.parse(text)).toEqual(values({ schema }, argv));
    expect(values({ schema }, "", { program, files: { c: text } })).toEqual(values({ schema }, argv));
  });

  test("help, Markdown and man mark each flag with its members", () => {
    const { help, describe } = app({ schema });
    expect(help({ width: 200 })).toMatch(
      /--host <text> +\[required with: --kind pg\] \[with: --kind mysql or maria\] \[default: db \(mysql, maria\)\]/,
    );
    expect(help({ width: 200 })).toMatch(/--port <int> +\[with: --kind pg or mysql or maria\] \[range: at least 1\]/);
    expect(toMarkdown(describe())).toContain("5432 (pg), 3306 (mysql, maria)");
    expect(toMan(describe()).replaceAll("\n", " ")).toContain("5432 (pg), 3306 (mysql, maria)");
  });

  test("the JSON Schema allows any member's values", () => {
    const accepts = new Ajv({ strict: true }).compile(toJsonSchema(app({ schema }).describe()));
    const samples = [{ kind: "mysql", port: 80, tls: "on" }, { kind: "pg", tls: "verify" }, { port: 0 }, { kind: "x" }];
    expect(samples.map((sample) => accepts(sample))).toEqual([true, true, false, false]);
  });

  test("completion follows the member that is typed", () => {
    const offered = (...argv) =>
      failure({ schema }, ["--completion=__query", ...argv], { program: { completion: true } }).text.match(
        /^\S+(?=\t)/gm,
      );
    expect(offered("--")).toEqual(expect.arrayContaining(["--dir", "--host"]));
    expect(offered("--kind", "file", "--")).not.toContain("--host");
    expect([offered("--tls", ""), offered("--kind", "pg", "--tls", "")]).toEqual([
      ["off", "verify", "on"],
      ["off", "verify"],
    ]);
  });
});

test("a discriminator that is no fixed choice is refused", () => {
  const schema = z.discriminatedUnion("kind", [z.object({ kind: z.string() })]);
  expect(failure({ schema })).toMatchObject({
    code: "unsupported-type",
    message: expect.stringContaining("a discriminator must be a literal, an enum or a boolean"),
  });
});

test("a tuple that members share is described with the widest limits", () => {
  const member = (kind, item) => z.object({ kind: z.literal(kind), at: z.tuple([item, item]) });
  const schema = z.discriminatedUnion("kind", [member("a", z.int().max(5)), member("b", z.number().max(9))]);
  const { type } = app({ schema })
    .describe()
    .flags.find(({ name }) => name === "at");
  expect(type.items).toMatchObject([
    { integer: false, max: 9 },
    { integer: false, max: 9 },
  ]);
});

test("a union's prefault that names no member supplies the default member alone", () => {
  const other = z.object({ kind: z.literal("zip"), dir: z.string().default("packed") });
  const spec = nested(union(file, other).prefault({ dir: "mine" }));
  expect(values(spec, "--db-kind file").db).toEqual({ kind: "file", dir: "mine" });
  expect(values(spec, "--db-kind zip").db).toEqual({ kind: "zip", dir: "packed" });
});

test("another member's flag is reported beside a required field of the chosen one", () => {
  expect(codes({ schema }, "--kind pg --dir x").sort()).toEqual(["conflict", "missing-required"]);
});
