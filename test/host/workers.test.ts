// Real threads. Each worker prints what it reads.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { app, caught, node, project, ROOT, script, words } from "../support.js";

const LOG = `import { defineConfig } from "zargs-ts";
import * as z from "zod";
export const log = defineConfig({ name: "log", schema: z.object({
  level: z.union([z.int(), z.enum(["info", "debug"])]).default("info"),
  verbose: z.boolean().meta({ short: "v", complete: () => [] }),
  key: z.string().optional().meta({ secret: true }),
}) });`;
const HEAD = `import * as fs from "node:fs";
import { Worker } from "node:worker_threads";
import * as zargs from "zargs-ts";
const start = (options, file = "./worker.js") => new Promise((resolve, reject) => new Worker(file, options).on("exit", resolve).on("error", reject));
const show = (value) => fs.writeSync(1, JSON.stringify(value) + "\\n");
`;
const READ = 'show((await import("./log.js")).log.get());';
const PARSE = 'await import("./log.js"); zargs.parse();';

function threads({ program = "", main = `${PARSE} await start();`, worker = READ, argv, env, files }) {
  const sources = {
    "log.js": LOG,
    "worker.js": HEAD + worker,
    "app.js": `${HEAD}zargs.defineProgram({ workers: true, ${program} });\n${main}`,
  };
  const { stdout, stderr } = node(["app.js", ...words(argv)], {
    env,
    cwd: project({ ...sources, ...files }, ["zod", "tinypool"]),
  });
  expect(stderr).toBe("");
  return stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}
const info = { level: "info", verbose: false };
const debug = { level: "debug", verbose: false };

test("a worker, its own worker and a pool's thread read the main thread's argv", () => {
  const argv = "--level debug";
  expect(
    threads({ argv, worker: `${READ} await start({}, "./inner.js");`, files: { "inner.js": HEAD + READ } }),
  ).toEqual([debug, debug]);
  const main = `${PARSE} const pool = new (await import("tinypool")).default({ filename: new URL("worker.js", import.meta.url).href });
show(await pool.run()); await pool.destroy();`;
  expect(threads({ argv, main, worker: 'import { log } from "./log.js"; export default () => log.get();' })).toEqual([
    debug,
  ]);
});

test("it reads no file or variable again, and needs no parser of its own", () => {
  const result = threads({
    program:
      'envPrefix: "A", envFiles: [".env"], responseFiles: true, secretFiles: true, configFile: { parsers: { ".x": JSON.parse } }',
    main: `${PARSE} for (const file of ["r", "c.x", ".env", "key"]) fs.rmSync(file); await start({ env: {} });`,
    argv: "@r",
    env: { A_KEY_FILE: "key" },
    files: { r: "--config\nc.x", "c.x": '{"level": 3}', ".env": "A_VERBOSE=1", key: "k\n" },
  });
  expect(result).toEqual([{ level: 3, verbose: true, key: "k" }]);
});

test("it knows the main thread's flags and commands, and not its overrides", () => {
  const main = `zargs.defineCommand({ name: "go", defaults: { x: false }, meta: { x: { short: "x" } }, run: () => start() });
(await import("./log.js")).log.override({ level: 9 });
await zargs.run();`;
  const worker = `${READ} zargs.defineCommand({ name: "go", defaults: { x: false }, meta: { x: { short: "x" } }, run: show }); await zargs.run();`;
  expect(threads({ main, worker, argv: "go -xv" })).toEqual([{ ...info, verbose: true }, { x: true }]);
});

test("its parse() checks only its own configs, and throws", () => {
  const worker = `await import("./log.js"); try { zargs.parse(); show("ok"); } catch (error) { show(error.message); }`;
  expect(threads({ main: "await start();", worker, argv: "--later --level debug" })).toEqual(["ok"]);
  expect(threads({ main: "await start();", worker, argv: "--level x" })).toEqual([
    expect.stringMatching(/^--level: expected/),
  ]);
  const broken = { program: "configFile: true", argv: "--config c", files: { c: '{"key": s3cret}' } };
  expect(threads({ main: "await start();", worker, ...broken })).toEqual([
    expect.stringMatching(/^c:1: not valid JSON(?!.*s3cret)/),
  ]);
});

test("other arguments, reset() and createRegistry() inherit nothing", () => {
  const argv = "--level debug";
  const main = `${PARSE} await start({ argv: ["-v"] }); await start({ argv: process.argv.slice(2) });`;
  expect(
    threads({ argv, main, worker: `${READ} await start({}, "./inner.js");`, files: { "inner.js": HEAD + READ } }),
  ).toEqual([{ ...info, verbose: true }, info, debug, debug]);
  expect(threads({ argv, worker: `zargs.reset(); ${READ} show(zargs.createRegistry().describe().configs);` })).toEqual([
    info,
    [],
  ]);
});

test("a worker that starts before an async loader has settled cannot read", () => {
  const worker = `try { ${READ} } catch (error) { show(error.code); }`;
  const program = 'configFile: { loader: async () => ({ config: { level: 2 }, filepath: "c.js" }) }';
  const main = 'await start(); await import("./log.js"); await zargs.run(); await start();';
  expect(threads({ program, main, worker })).toEqual(["invalid-definition", { ...info, level: 2 }]);
});

test("a worker that declares the loader again does not call it", () => {
  const program = 'configFile: { loader: () => (show("called"), { config: { level: 2 }, filepath: "c.js" }) }';
  const worker = `zargs.defineProgram({ ${program} }); await zargs.run(); ${READ}`;
  expect(threads({ program, worker })).toEqual(["called", { ...info, level: 2 }]);
});

test("a requires whose target is in the main thread's config is left to that thread", () => {
  const main = `zargs.defineConfig({ defaults: { cert: "" } }); await start();`;
  const worker = `show(zargs.parse(zargs.defineConfig({ defaults: { tls: false }, meta: { tls: { requires: ["cert"] } } })));`;
  expect(threads({ main, worker, argv: "--tls --cert a" })).toEqual([{ tls: true }]);
});

test("a union's member reads its own variable there too", () => {
  const declare = `const z = await import("zod");
const member = (name) => z.object({ kind: z.literal(name), key: z.string().meta({ env: name + "_KEY" }) });
show(zargs.parse(zargs.defineConfig({ schema: z.discriminatedUnion("kind", [member("A"), member("B")]) })).key);`;
  const inputs = { argv: "--kind B", env: { A_KEY: "a", B_KEY: "b" } };
  expect(threads({ main: `${declare} await start();`, worker: declare, ...inputs })).toEqual(["b", "b"]);
});

test("if an older copy owns the worker's registry, a declaration there is refused", () => {
  const files = { "old.mjs": readFileSync(join(ROOT, "test/fixtures/released/98a79b8.mjs")) };
  const worker = `(await import("./old.mjs")).describe(); try { ${READ} } catch (error) { show(error.message); }`;
  expect(threads({ worker, files })).toEqual([expect.stringMatching(/older copy.*"workers"/)]);
});

test("only the default registry takes the option, and without it node:worker_threads is not loaded", () => {
  expect(caught(() => app([], "", { program: { workers: true } })).code).toBe("invalid-definition");
  const source = (workers) => `import { defineConfig, defineProgram, parse } from "zargs-ts";
defineProgram({ name: "app", workers: ${workers} }); parse(defineConfig({ defaults: { n: 1 } }));
console.log(process.moduleLoadList.includes("NativeModule worker_threads"));`;
  expect([undefined, false, true].map((workers) => script(source(workers)).stdout)).toEqual([
    "false\n",
    "false\n",
    "true\n",
  ]);
});

test("a config file's number keeps its digits in a worker", () => {
  const read = "show(String(zargs.defineConfig({ defaults: { id: 0n } }).get().id));";
  const result = threads({
    program: "configFile: true",
    main: "zargs.defineConfig({ defaults: { id: 0n } }); zargs.parse(); await start();",
    worker: read,
    argv: "--config c.json",
    files: { "c.json": '{ "id": 9007199254740993 }' },
  });
  expect(result).toEqual(["9007199254740993"]);
});

test("run() in a worker that has not declared the command says so", () => {
  const [message] = threads({
    main: 'zargs.defineCommand({ name: "go", run: () => start() }); await zargs.run();',
    worker: "await zargs.run().catch((error) => show(error.message));",
    argv: "go",
  });
  expect(message).toContain("declare it in the worker too");
});
