import { join } from "node:path";
import { expect, test } from "vitest";
import * as z from "zod";
import { app, codes, failure, values } from "../support.js";

const program = { envPrefix: "APP", configFile: true, printConfig: true };

test("--print-config shows each value and where it came from", () => {
  const spec = {
    defaults: { port: 80, host: "", tags: ["a", "b"], size: 1, token: "t", file: null },
    meta: { token: { secret: true } },
  };
  const options = { program, env: { APP_PORT: "3" }, files: { "c.json": '{\n"size": 2}' } };
  expect(failure(spec, "--print-config --host h --config c.json", options)).toMatchObject({
    reason: "print-config",
    text: `port   3         env APP_PORT
host   h         argv --host
tags   a,b       default
size   2         file c.json:2
token  (secret)  default
file   (unset)   default
`,
  });
});

test("errors win over it, and so does a bad format", () => {
  const spec = { defaults: { port: 80 } };
  expect([codes(spec, "--print-config --port x", { program }), codes(spec, "--print-config=xml", { program })]).toEqual(
    [["invalid-value"], ["invalid-value"]],
  );
});

test.each([
  "",
  "--big 123456789012345678901234567890 --when 2024-02-29 --level High --tags a,b --at 1,2 --map k=v --zero=-0 --url https://example.com/ --size 3 --yes --db-host h -vv",
  "--quiet --shared 3 --zero 1e300",
])("--print-config=json, fed back, gives the same values: %s", (argv) => {
  const schema = z.object({
    big: z.bigint().default(1n),
    when: z.date().default(new Date(0)),
    level: z.enum({ 0: "Low", 1: "High", Low: 0, High: 1 }).default(0),
    tags: z.set(z.string()).default(new Set(["x,y"])),
    at: z.tuple([z.int(), z.int()]).optional(),
    map: z.record(z.string(), z.string()).default({}),
    zero: z.number().default(0),
    url: z
      .url()
      .transform((text) => new URL(text).host)
      .optional(),
    size: z
      .int()
      .transform((n) => n * 2)
      .default(10),
    yes: z.stringbool(),
    db: z.object({ host: z.string(), port: z.int().default(1) }).optional(),
    verbose: z.int().meta({ count: true, short: "v" }),
    quiet: z.boolean().meta({ conflicts: ["loud"] }),
    loud: z.boolean(),
    shared: z.int().default(1),
  });
  const specs = [{ schema }, { defaults: { shared: 2 } }];
  const { text } = failure(specs, `${argv} --print-config=json`, { program });
  const [first, again] = [
    app(specs, argv, { program }),
    app(specs, "--config c.json", { program, files: { "c.json": text } }),
  ];
  again.parse();
  expect(again.configs.map((config) => config.get())).toEqual(first.configs.map((config) => config.get()));
  expect(JSON.parse(text)).toHaveProperty("big");
});

test("a printed path still means the same file from another folder", () => {
  const spec = { defaults: { out: "" }, meta: { out: { path: true } } };
  const { safeParse, cwd } = app(spec, "--out a.txt --print-config=json", { program, files: {} });
  const files = { "sub/c.json": safeParse().error.text };
  expect(values(spec, "--config sub/c.json", { program, files }).out).toBe(join(cwd, "a.txt"));
});

test("a very long value with an accent is printed whole, and does not widen the column", () => {
  const paths = Array.from({ length: 5000 }, (_, i) => `dossier/é${i}.txt`);
  const { text } = failure({ defaults: { paths: [], n: 1 } }, ["--print-config", `--paths=${paths}`], {
    program: { printConfig: true },
  });
  expect(text).toBe(`paths  ${paths}  argv --paths\nn      ${"1".padEnd(40)}  default\n`);
});

test("a default on which the schema would throw is left out", () => {
  const schema = z.object({
    x: z
      .string()
      .transform((text) => JSON.parse(text).name)
      .default("none"),
  });
  const program = { printConfig: true };
  expect(JSON.parse(failure({ schema }, "--print-config=json", { program }).text)).toEqual({});
});

test("a path's default is left out, since a file would take it from its own folder", () => {
  const spec = { defaults: { out: "dist", name: "dist" }, meta: { out: { path: true } } };
  expect(JSON.parse(failure(spec, "--print-config=json", { program }).text)).toEqual({ name: "dist" });
});
