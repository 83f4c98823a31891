// An app's `defaults` and `commands` for a config that it cannot edit.
import { describe, expect, test } from "vitest";
import { flag } from "zargs-ts";
import * as z from "zod";
import { RELEASES, withBoth } from "../public/copies.js";
import { app, caught, failure, values } from "../support.js";

const remapping = (remap, more) => ({ program: { remap: { db: remap }, ...more } });
const db = (defaults) => ({ name: "db", defaults });
const schema = (shape) => ({ name: "db", schema: z.object(shape) });

describe("defaults", () => {
  test("rank below every source, also beside --config", () => {
    const { program } = remapping(
      { defaults: { a: 50, b: 50, c: 50, "pool.max": 50 } },
      { configFile: true, envPrefix: "A" },
    );
    const setup = { program, env: { A_B: "2" }, files: { f: '{"c": 3}' } };
    const { parse, config } = app(db({ a: 0, b: 0, c: 0, pool: { max: 0 } }), "--a 1 --config f", setup);
    expect(parse(config)).toEqual({ a: 1, b: 2, c: 3, pool: { max: 50 } });
    expect(config.sources()["pool.max"]).toEqual({ kind: "default" });
  });

  test.each([
    [db({ x: flag("1", { parse: (text) => `${text}!` }) }), 512, "512!"],
    [db({ x: 0n }), 2n ** 70n, 2n ** 70n],
    [db({ x: [] }), "a,b", ["a", "b"]],
    [db({ x: flag("", { path: true }) }), "data/a", "data/a"],
    [db({ x: flag(null, { json: true }) }), { a: [null] }, { a: [null] }],
    [db({ x: flag(null, { required: true, parse: Number }) }), "2", 2],
    [db({ x: true }), false, false],
    [schema({ x: z.date() }), "2024-02-29", new Date("2024-02-29")],
    [schema({ x: z.string().transform(Number).default(1) }), "2", 2],
  ])("are read as a config file's values are: %#", (spec, x, expected) => {
    expect(values(spec, "", remapping({ defaults: { x } }))).toEqual({ x: expected });
  });

  test("choose a union's member", () => {
    const kinds = [z.object({ kind: z.literal("a").default("a") }), z.object({ kind: z.literal("b"), n: z.int() })];
    const spec = { name: "db", schema: z.discriminatedUnion("kind", kinds) };
    expect(values(spec, "", remapping({ defaults: { kind: "b", n: 2 } }))).toEqual({ kind: "b", n: 2 });
    expect(values(spec, "--kind a", remapping({ defaults: { kind: "b", n: 2 } }))).toEqual({ kind: "a" });
  });

  test("are defaults to help, the printed config, conflicts and deprecated, and to a bad value under --help", () => {
    const x = flag(1, { required: true, defaultText: "one", deprecated: "soon", conflicts: ["y"] });
    const [spec, setup] = [db({ x, y: false }), remapping({ defaults: { x: 50 } }, { printConfig: true })];
    const { help, parse, warnings } = app(spec, "--y", setup);
    parse();
    expect(warnings).toEqual([]);
    expect(help()).toContain("[default: 50]");
    expect(help()).not.toContain("required");
    expect(failure(spec, "--print-config", setup).text).toMatch(/^x +50 +default/);
    expect(app(spec, "--x=bad --help", setup).config.get().x).toBe(50);
  });

  test.each([
    [{ pol: 5 }, 'names "pol", which is not a field (did you mean pool?)'],
    [{ pool: "many" }, '"pool" refuses its new default: expected a number'],
    [{ pool: 0 }, "of at least 1"],
    [{ key: "hunter2" }, '"key" refuses its new default: expected a valid value'],
    ...[null, undefined, Number.NaN, new Date(0), [() => 1]].map((pool) => [{ pool }, "JSON data"]),
  ])("%o is invalid-definition", (defaults, words) => {
    const spec = db({ pool: flag(10, { min: 1 }), key: flag(null, { secret: true, parse: JSON.parse }) });
    expect(failure(spec, "", remapping({ defaults }))).toMatchObject({
      code: "invalid-definition",
      message: expect.stringContaining(words),
    });
  });

  test("that come late get a warning, also with a bigint", () => {
    const { defineProgram, parse, warnings } = app(db({ x: 0n }));
    defineProgram({ remap: { db: { defaults: { x: 1n } } } });
    parse();
    expect(warnings).toEqual([expect.stringContaining("comes after that config")]);
  });
});

describe("commands", () => {
  const spec = db({ url: flag(null, { required: true }) });
  const run = (argv) => app(spec, argv, { ...remapping({ commands: ["serve"] }), commands: ["serve", "keygen"] }).run();

  test("keep a config from the other commands", async () => {
    expect([await run("keygen"), await run("serve --url x")]).toEqual(["keygen", "serve"]);
    await expect(run("serve")).rejects.toThrow("--url is required");
    await expect(run("keygen --url x")).rejects.toThrow('it belongs to "serve"');
  });

  test("cannot be empty, or move a command's own fields", () => {
    expect(failure(spec, "", remapping({ commands: [] })).code).toBe("invalid-definition");
    const commands = [{ name: "db", defaults: { n: 1 } }];
    expect(caught(() => app([], "", { ...remapping({ commands: ["db"] }), commands })).code).toBe("invalid-definition");
  });
});

test.each(RELEASES)("both reach a config of %s", (release) => {
  const body = `owner.defineProgram({ remap: { db: { defaults: { pool: 50 } }, auth: { commands: ["b"] } } });
const db = guest.defineConfig({ name: "db", schema: z.object({ pool: z.int() }) });
guest.defineConfig({ name: "auth", schema: z.object({ token: z.string() }) });
for (const name of ["a", "b"]) owner.defineCommand({ name, run: () => console.log(db.get()) });
await owner.run();`;
  expect(withBoth(["current", release], body, "a").stdout).toBe("{ pool: 50 }\n");
});
