import { join } from "node:path";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { toJsonSchema, toMan, toMarkdown } from "zargs-ts/docs";
import * as z from "zod";
import { app, exec, ROOT } from "../support.js";
import { available } from "../terminal.js";

const TRICKY = '.SH not a request\n\'br C:\\temp\\fB "q" a|b <i>*x*</i> `c` é 日本 😀';
const description = app(
  [
    {
      name: "server",
      description: TRICKY,
      defaults: { port: 80, token: "s3cret", debug: false, mode: "a|b" },
      meta: {
        port: { short: "p", help: TRICKY },
        token: { secret: true },
        debug: { hidden: true },
        mode: { help: "word ".repeat(60) },
      },
    },
    { name: "db", commands: ["db migrate"], defaults: { to: 0, file: "" }, meta: { file: { positional: true } } },
  ],
  "",
  {
    program: {
      version: "1.0",
      description: `${TRICKY}\n\n.Second paragraph`,
      examples: [".app --port 1 \\", "app ```"],
      configFile: { search: [".apprc"] },
    },
    commands: [
      { name: "db migrate", description: ".Moves on" },
      { name: "internal", hidden: true },
    ],
  },
).describe();

describe("toMarkdown", () => {
  const text = toMarkdown(description);

  test("has a part for each visible command, and each flag once", () => {
    expect(text.match(/^#+ .*/gm)).toEqual([
      ...["# app", "## Commands", "## server", "## General", "## app db", "### Commands"],
      ...["## app db migrate", "### Arguments", "### db", "## Examples"],
    ]);
    expect([text.split("`-p, --port <number>`").length, text.split("`--to <number>`").length]).toEqual([2, 2]);
    expect(text).not.toMatch(/s3cret|debug|internal/);
  });

  test("keeps text from becoming markup", () => {
    expect(text).toContain('C:\\\\temp\\\\fB "q" a\\|b \\<i\\>\\*x\\*\\</i\\> \\`c\\`');
    expect(text).toContain("````text\n");
  });
});

test.skipIf(!available("cmark-gfm"))("GitHub's renderer links a URL in toMarkdown's text, and just the URL", () => {
  const help = "See https://example.com/a_b_?x=1&y=~2#top, (https://example.com/A_(b)) or www.example.com/a_*b*.";
  const input = toMarkdown(
    app({ defaults: { api: "https://example.com/v1" }, meta: { api: { help: `\x1b[1m${help}\x1b[0m` } } }).describe(),
  );
  const { stdout } = exec("cmark-gfm", ["-e", "autolink", "-e", "table"], { input });
  expect([...stdout.matchAll(/href="(.*?)"/g)].map(([, url]) => url)).toEqual([
    "https://example.com/a_b_?x=1&amp;y=~2#top",
    "https://example.com/A_(b)",
    "https://example.com/v1",
  ]);
  expect(stdout.replace(/<.*?>/g, "").replaceAll("&amp;", "&")).toContain(`${help} [default: https://example.com/v1]`);
});

describe.skipIf(!available("mandoc"))("toMan", () => {
  test("is clean under mandoc -Tlint, also for a program that declares nothing", () => {
    for (const each of [description, app([]).describe()]) {
      expect(exec("mandoc", ["-Tlint"], { input: toMan(each) })).toEqual({ status: 0, stdout: "", stderr: "" });
    }
  });

  test("shows text as it was written", () => {
    const input = toMan(description, { date: new Date("2024-02-29") });
    const { stdout } = exec("mandoc", ["-Tutf8"], { input, env: { LC_ALL: "C.UTF-8" } });
    // mandoc makes bold by overstriking.
    const shown = stdout.replace(new RegExp(`.${"\b"}`, "gu"), "").replace(/\s+/g, " ");
    for (const text of [
      TRICKY.replace("\n", " "),
      ".Second paragraph",
      ".app --port 1 \\",
      "-p, --port <number>",
      "--to",
      "2024-02-29",
    ])
      expect(shown).toContain(text);
    expect(shown).not.toMatch(/s3cret|debug|internal/);
  });
});

describe("toJsonSchema", () => {
  const spec = {
    schema: z.object({
      port: z.int().min(1).max(100).default(80).describe("Where to listen"),
      maxSize: z.number().default(1),
      on: z.boolean(),
      mode: z.enum(["a", "b.c"]).default("a"),
      tags: z.array(z.enum(["x", "y"])).default([]),
      big: z.bigint().default(1n),
      when: z.date().optional(),
      at: z.tuple([z.int(), z.int()]).optional(),
      map: z.record(z.string(), z.int()).default({}),
      either: z.union([z.int(), z.literal("auto")]).optional(),
      token: z
        .string()
        .default("s3cret")
        .meta({ secret: true, aliases: ["key"] }),
      db: z.object({ host: z.string().default("h"), poolSize: z.int().default(1) }),
    }),
  };
  const program = { configFile: true };
  const schema = toJsonSchema(app(spec, "", { program }).describe());
  const validate = new Ajv({ strict: true, strictTuples: false }).compile(schema);

  test.each([
    [true, {}],
    [
      true,
      {
        $schema: "./s.json",
        port: 5,
        on: true,
        mode: "b.c",
        tags: ["x"],
        at: [1, 2],
        map: { anyKey: 1 },
        either: "auto",
      },
    ],
    [
      true,
      {
        port: "5",
        on: "YES",
        tags: "x, y",
        at: "1,2",
        map: "a=1",
        big: "12345678901234567890",
        when: "2024-02-29",
        either: 3,
      },
    ],
    [true, { port: null, db: null, key: "k", tags: "" }],
    [true, { "max-size": 1.5, "db-pool-size": 2 }],
    [true, { maxSize: "1e3", dbPoolSize: 2 }],
    [true, { max_size: 1, db: { host: "x", poolSize: 2 } }],
    [true, { db: { pool: { size: 2 } }, token: 5 }],
    [false, { prot: 1 }],
    [false, { maxsize: 1 }],
    [false, { db: { hots: "x" } }],
    [false, { db: "x" }],
    [false, { help: true }],
    [false, { port: 101 }],
    [false, { port: 1.5 }],
    [false, { port: "many" }],
    [false, { port: "" }],
    [false, { port: true }],
    [false, { on: "maybe" }],
    [false, { mode: "bxc" }],
    [false, { tags: ["z"] }],
    [false, { tags: "x,z" }],
    [false, { at: [1] }],
    [false, { at: [1, 2, 3] }],
    [false, { map: { a: "b" } }],
    [false, { when: "May 5" }],
    [false, { either: "manual" }],
    [false, { token: ["a"] }],
  ])("agrees with the library: %s for %j", (accepted, content) => {
    const { success } = app(spec, "--config c.json", {
      program,
      files: { "c.json": JSON.stringify(content) },
    }).safeParse();
    expect([success, validate(content)]).toEqual([accepted, accepted]);
  });

  test("accepts every file that the library accepts", () => {
    const scalars = [
      z.stringbool(),
      z.stringbool({ truthy: ["Sí", "2"] }),
      z.int().catch(0),
      z.boolean(),
      z.literal([1, "a"]),
      z.bigint(),
      z.preprocess(Number, z.int()),
    ];
    const holders = [
      (s) => s,
      z.array,
      (s) => z.tuple([], s),
      (s) => z.tuple([s]),
      (s) => z.record(z.string(), s),
      (s) => z.preprocess((v) => (v.split ? v.split("+") : v), z.array(s)),
    ];
    const simple = ["y", "DISABLED", "sí", "a", "1", "1,1", "y, n", "a+a", "k=y", "", 0, 1, 2, 1.5, true, null];
    const contents = [...simple, [], {}, ...simple.flatMap((each) => [[each], { k: each }, [{ k: each }]])];
    let accepted = 0;
    for (const x of scalars.flatMap((scalar) => holders.map((hold) => hold(scalar).optional()))) {
      let content = null;
      const options = { program: { configFile: { parsers: { ".json": () => ({ x: content }) } } } };
      const { describe, reset, safeParse } = app({ schema: z.object({ x }) }, "", options);
      const check = new Ajv({ strict: true, strictTuples: false }).compile(toJsonSchema(describe()));
      for (content of contents) {
        reset({ argv: ["--config", join(ROOT, "package.json")] });
        if (!safeParse().success) continue;
        accepted++;
        expect(check({ x: content }), JSON.stringify([describe().flags[0].type, content])).toBe(true);
      }
    }
    expect(accepted).toBeGreaterThan(500);
  });

  test("gives an editor the keys, their help and their defaults, but no secret", () => {
    expect(Object.keys(schema.properties)).toEqual(expect.arrayContaining(["port", "max-size", "db-pool-size"]));
    expect(schema.definitions.port).toMatchObject({ description: "Where to listen", default: 80 });
    expect(JSON.stringify(schema)).not.toContain("s3cret");
  });
});
