import { expect, test } from "vitest";
import { flag } from "zargs-ts";
import * as z from "zod";
import { app, caught, script } from "../support.js";

test("setArgv replaces the command line, keeps the other inputs and the overrides, and copies its argument", () => {
  const spec = { defaults: { a: 0, b: flag(0, { env: "B" }), c: 0, d: 0, e: 0 } };
  const setup = { env: { B: "2" }, program: { configFile: true }, files: { f: '{"e": 5}' } };
  const { config, setArgv, parse } = app(spec, "--nope --a 1", setup);
  config.override({ c: 3 });
  const argv = ["--d=4", "--config=f"];
  setArgv(argv);
  argv.length = 0;
  expect(parse(config)).toEqual({ a: 0, b: 2, c: 3, d: 4, e: 5 });
  for (const bad of [undefined, "--d 4", [4]]) expect(caught(() => setArgv(bad)).code).toBe("invalid-definition");
});

test("a value that was handed out stays and is reported, until a reset", () => {
  const { config, setArgv, safeParse, reset } = app(
    { name: "web", defaults: { port: flag(80, { env: "PORT" }) } },
    "--port 1",
  );
  const first = config.get();
  setArgv(["--port", "2"]);
  expect(config.get()).toBe(first);
  expect(safeParse().error.issues).toMatchObject([
    {
      code: "stale-read",
      message: expect.stringMatching(/^--port .*; set PORT instead\. .*read config "web" only once/),
    },
  ]);
  reset();
  expect(safeParse(config).data).toEqual({ port: 1 });
});

test("a config that was checked but never read takes the new arguments", () => {
  const { config, setArgv, parse } = app({ defaults: { port: 80 } }, "--port 1");
  parse();
  setArgv(["--port=2"]);
  expect(parse(config)).toEqual({ port: 2 });
});

const one = (x) => ({ schema: z.object({ x }) });
test.each([
  [{ defaults: { x: 80 } }, "--x=80", true],
  [{ defaults: { x: flag("1", { parse: Number }) } }, "--x=1", true],
  [one(z.int().default(80)), "--x=80", true],
  [one(z.boolean()), "--no-x", true],
  [one(z.boolean().optional()), "--no-x", false],
  [one(z.string().min(1).default("")), "--x=", false],
  [
    one(
      z
        .string()
        .transform((text) => `${text}!`)
        .default("a"),
    ),
    "--x=a",
    false,
  ],
  [one(z.object({ y: z.int().default(1) }).optional()), "--x-y=1", false],
])("the default typed out is stale only if it gives another value: %#", (spec, arg, isSame) => {
  const { setArgv, safeParse } = app(spec, "", { early: true });
  setArgv([arg]);
  expect(safeParse().error?.issues[0].code).toBe(isSame ? undefined : "stale-read");
});

test("a worker inherits the arguments that were set", () => {
  const source = `import { isMainThread, Worker } from "node:worker_threads";
import { defineConfig, defineProgram, setArgv } from "zargs-ts";
const config = defineConfig({ defaults: { n: 0 } });
if (isMainThread) { defineProgram({ workers: true }); setArgv(["--n=2"]); new Worker(import.meta.filename); }
else console.log(config.get().n);`;
  expect(script(source, "--n 1").stdout).toBe("2\n");
});
