import { mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { createRegistry, flag } from "zargs-ts";
import * as z from "zod";
import { start } from "../process.mjs";
import { app, caught, exec, folder, node, project, SEEDED, script, writeFiles } from "../support.js";

const program = {
  envPrefix: "A",
  envFiles: [".env"],
  configFile: { search: ["first.json", "app.json"] },
  secretFiles: true,
};
const FIELDS = { port: 80, level: "info", key: flag("", { secret: true }) };

/** `edit` writes files, removes those that are `null`, and reloads. */
function running(files, { specs = { defaults: FIELDS }, argv, ...more } = {}) {
  const tool = app(specs, argv, { program, files, ...more });
  tool.parse();
  function edit(changes) {
    for (const [name, text] of Object.entries(changes))
      text === null ? rmSync(join(tool.cwd, name), { force: true }) : writeFiles(tool.cwd, { [name]: text });
    return tool.reload();
  }
  return { ...tool, edit };
}

test("after any edits and reloads, the values are those of a fresh start at the last reload that succeeded", async () => {
  const store = z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("a").default("a"), size: z.int().default(1) }),
    z.object({ kind: z.literal("b"), size: z.int().default(2), url: z.string() }),
  ]);
  const specs = [
    { defaults: { ...FIELDS, tags: flag([], { oldNames: ["labels"], conflicts: ["level"] }) } },
    {
      schema: z.object({
        port: z.int().max(81).default(80),
        store,
        tls: z.object({ on: z.boolean().default(true) }).optional(),
      }),
    },
  ];
  const some = (pairs) => fc.uniqueArray(fc.constantFrom(...pairs), { maxLength: 3, selector: ([key]) => key });
  const settings = some([
    ["port", 80],
    ["port", 81],
    ["port", 82],
    ["level", "all"],
    ["labels", ["a"]],
    ["tags", "a"],
    ["nope", 1],
    ["storeKind", "b"],
    ["storeUrl", "u"],
    ["storeSize", 2],
    ["tlsOn", true],
  ]);
  const variables = some([
    ["A_PORT", "81"],
    ["A_PORT", "x"],
    ["A_KEY", "k"],
    ["A_KEY_FILE", "secret"],
    ["A_STORE_URL", "v"],
  ]);
  const orLost = (text) => fc.oneof({ arbitrary: text, weight: 8 }, fc.constantFrom(null, "", "{"));
  const json = orLost(settings.map((pairs) => JSON.stringify(Object.fromEntries(pairs))));
  const edit = fc.oneof(
    fc.record({ "app.json": json }),
    fc.record({ "first.json": json }),
    fc.record({ ".env": orLost(variables.map((pairs) => `#\n${pairs.map((pair) => pair.join("=")).join("\n")}`)) }),
    fc.record({ secret: orLost(fc.constantFrom("one", "two")) }),
  );
  const tally = { changed: 0, refused: 0 };
  const property = fc.asyncProperty(fc.array(edit, { minLength: 3, maxLength: 8 }), async (edits) => {
    const tool = running({ secret: "one" }, { specs });
    const stateOf = (configs) => configs.map((config) => [config.get(), config.sources()]);
    let expected = stateOf(tool.configs);
    for (const changes of edits) {
      const { success, changed, error } = await tool.edit(changes);
      const fresh = createRegistry({ cwd: tool.cwd });
      fresh.defineProgram(program);
      const configs = specs.map((spec) => fresh.defineConfig(spec));
      const starts = fresh.safeParse().success;
      // Only a file that has lost its settings may stop a reload where a start would go on.
      if (!/missing or blank/.test(error?.message)) expect(success, error?.message).toBe(starts);
      if (success) {
        const [before, after] = [expected, stateOf(configs)].map((state) =>
          JSON.stringify(state.map(([values]) => values)),
        );
        expect(changed.length > 0).toBe(before !== after);
        expected = stateOf(configs);
      }
      expect(stateOf(tool.configs)).toEqual(expected);
      tally.changed += !!changed?.length;
      tally.refused += !success;
    }
  });
  await fc.assert(property, { ...SEEDED, numRuns: 120 });
  expect(Math.min(tally.changed, tally.refused)).toBeGreaterThan(80);
});

test("a config whose values stay keeps its object, and runs no transform, although its sources move", async () => {
  const parse = vi.fn(Number);
  const specs = [{ defaults: { n: flag("1", { parse }), port: 80 } }, { defaults: { level: "" } }];
  const { config, edit } = running({ "app.json": '{"n": "2"}' }, { specs });
  const before = config.get();
  expect(await edit({ ".env": "A_N=2", "app.json": '{"port": 80, "level": "all"}' })).toEqual({
    success: true,
    changed: ["level"],
  });
  expect([config.get() === before, parse.mock.calls.length, config.sources().n.file]).toEqual([true, 1, ".env"]);
});

describe.each([
  ["app.json", '{"port": 81}', "// none"],
  [".env", "A_PORT=81", "# none"],
  ["secret", "hunter2", "other"],
])("%s", (name, text, next) => {
  const env = { A_KEY_FILE: "secret" };
  test.each([null, "", " \n"])("fails a reload if it had settings and is now %j", async (lost) => {
    const { config, edit } = running({ secret: "k", [name]: text }, { env });
    const before = config.get();
    for (let i = 0; i < 2; i++)
      expect((await edit({ [name]: lost })).error.message).toMatch(/missing or blank|no such file/);
    expect(config.get()).toBe(before);
    expect((await edit({ [name]: next })).changed).toHaveLength(1);
  });
});

test("a file that had no settings, or that would not be read any more, may go", async () => {
  const { edit } = running({ ".env": "# none", "app.json": '{"port": 81}' });
  expect(await edit({ ".env": null, "app.json": null, "first.json": '{"port": 81}' })).toEqual({
    success: true,
    changed: [],
  });
});

test("variables are read again, and one that the program has deleted keeps its value", async () => {
  const env = { A_KEY: "hunter2", A_PORT: "81", A_LEVEL: "all" };
  const { config, reload, fail } = running({}, { env });
  delete env.A_KEY;
  Object.assign(env, { A_PORT: "82", A_LEVEL: "" });
  expect([(await reload()).changed, (await reload()).changed]).toEqual([["port", "level"], []]);
  expect(config.get()).toEqual({ port: 82, level: "info", key: "hunter2" });
  env.A_KEY = "swordfish";
  await reload();
  expect(caught(() => fail("hunter2 swordfish")).message).toBe("*** ***");
});

test("argv, its response files and overrides stay, and an override can be undone afterwards", async () => {
  const { config, edit } = running({ r: "--port=81" }, { argv: "@r", program: { ...program, responseFiles: true } });
  const undo = config.override({ level: "mine" });
  await edit({ r: "--port=82", ".env": "A_LEVEL=all" });
  expect(config.get()).toMatchObject({ port: 81, level: "mine" });
  undo();
  expect(config.get().level).toBe("all");
});

test("it gives only new warnings, and does not check argv", async () => {
  const specs = { defaults: { a: flag(0, { deprecated: "" }), b: flag(0, { deprecated: "" }) } };
  const { edit, warnings, setArgv } = running({ ".env": "A_A=1" }, { specs });
  setArgv(["--nope"]);
  expect((await edit({ ".env": "A_A=1\nA_B=1" })).success).toBe(true);
  expect(warnings.map((warning) => warning.slice(0, 3))).toEqual(["--a", "--b"]);
});

test("it asks the lazy commands for an unknown key, and checks a config that was read although its command does not run", async () => {
  const load = async () => tool.defineConfig({ commands: ["lazy"], defaults: { extra: 0 } }).get;
  const tool = running(
    {},
    { specs: { commands: ["other"], defaults: FIELDS }, argv: "go", commands: ["go", "other", { name: "lazy", load }] },
  );
  expect((await tool.edit({ "app.json": '{"extra": 1, "port": "x"}' })).success).toBe(true);
  await tool.edit({ "app.json": "{}" });
  tool.config.get();
  expect((await tool.edit({ "app.json": '{"port": "x"}' })).error.message).toContain("port: expected a number");
});

test("a default function that throws, or a refused default from remap, is its error", async () => {
  const specs = [
    { schema: z.object({ level: z.string().default(() => JSON.parse("")) }) },
    { name: "db", defaults: { port: 1 } },
  ];
  const { edit } = running(
    { ".env": "A_LEVEL=a\nA_PORT=1" },
    { specs, program: { ...program, remap: { db: { defaults: { port: "x" } } } } },
  );
  expect((await edit({ ".env": "A_PORT=1" })).error.name).toBe("SyntaxError");
  expect((await edit({ ".env": "A_LEVEL=a" })).error.code).toBe("invalid-definition");
});

describe("with a loader", () => {
  test("calls take turns, get() waits for none, and the command line at the end counts", async () => {
    const waiting = [];
    const loader = () =>
      new Promise((resolve) => waiting.push((port) => resolve({ config: { port }, filepath: "none.json" })));
    const answer = async (port) => (await vi.waitUntil(() => waiting.shift(), { interval: 1 }))(port);
    const { config, run, reload, setArgv } = app({ defaults: FIELDS }, "", { program: { configFile: { loader } } });
    await Promise.all([run(), answer(1)]);
    const reloads = [reload(), reload()];
    await vi.waitUntil(() => waiting.length, { interval: 1 });
    expect([waiting.length, config.get().port]).toEqual([1, 1]);
    setArgv(["--level=all"]);
    for (const port of [2, 2, 3]) await answer(port);
    expect((await Promise.all(reloads)).map(({ changed }) => changed)).toEqual([["port", "level"], ["port"]]);
    expect(await run()).toBeUndefined();
  });

  test("the file that it had found must not have gone", async () => {
    let found = { config: { port: 81 }, filepath: "rc" };
    const { edit } = running({ rc: "port: 81" }, { program: { configFile: { loader: () => found } } });
    found = null;
    expect((await edit({ rc: "" })).error.message).toMatch(/^rc: had settings/);
    expect((await edit({ rc: "# none" })).changed).toEqual(["port"]);
  });
});

describe("in a process", () => {
  const HEAD = `import * as zargs from "zargs-ts";
const config = zargs.defineConfig({ library: true, defaults: { port: 80, level: "", key: zargs.flag("", { secret: true }) } });
const report = async () => console.log(JSON.stringify([(await zargs.reload()).changed ?? "refused", ...Object.values(config.get())]));
`;

  test("SIGHUP reloads a folder whose link is swapped, and SIGTERM still ends the run in order", async () => {
    const cwd = project({
      "app.js": `${HEAD}zargs.defineProgram({ signals: ["SIGINT", "SIGTERM"], configFile: true });
process.on("SIGHUP", report);
zargs.defineHook({ after: () => console.log("closed") });
zargs.defineCommand({ name: "x", run: () => new Promise((done) => {
  setInterval(() => {}, 1000); zargs.abortSignal().onabort = done; console.log("ready"); }) });
await zargs.run();`,
    });
    const mount = join(cwd, "mount");
    function publish(version, text) {
      writeFiles(mount, { [`${version}/app.json`]: text });
      symlinkSync(version, join(mount, "..data_tmp"));
      renameSync(join(mount, "..data_tmp"), join(mount, "..data"));
    }
    mkdirSync(mount);
    publish("v1", '{"port": 81}');
    symlinkSync("..data/app.json", join(mount, "app.json"));
    const { child, printed, ended } = start(process.execPath, ["app.js", "x", "--config=mount/app.json"], {
      cwd,
      env: {},
    });
    await printed("ready");
    for (const [version, text, shown] of [
      ["v2", '{"port": "x"}', /"refused",81/],
      ["v3", '{"port": 82}', /\["port"\],82/],
    ]) {
      publish(version, text);
      child.kill("SIGHUP");
      await printed(shown);
    }
    child.kill("SIGTERM");
    expect(await ended).toEqual({ end: "SIGTERM", stdout: expect.stringMatching(/closed\n$/), stderr: "" });
  });

  test("a pipe is not read again, and a chdir moves no file", () => {
    const source = `${HEAD}zargs.defineProgram({ envPrefix: "A", envFiles: [".env"], configFile: true, secretFiles: true });
zargs.parse(); (await import("node:fs")).writeFileSync(".env", "A_LEVEL=b"); process.chdir(process.env.AWAY); await report(); await report();`;
    const line = `A_KEY_FILE=<(echo k) "$0" app.js --config <(echo '{"port": 81}')`;
    const options = { cwd: project({ "app.js": source, ".env": "A_LEVEL=a" }), env: { AWAY: folder() } };
    expect(exec("bash", ["-c", line, process.execPath], options).stdout).toBe(
      '[["level"],81,"b","k"]\n[[],81,"b","k"]\n',
    );
  });

  test("it reads no argv for a library before the claim, and mends the stale read after it", () => {
    const source = `${HEAD}config.get(); await report(); zargs.defineProgram({}); await report(); zargs.parse();`;
    expect(script(source, "--port 81")).toEqual({
      status: 0,
      stdout: '[[],80,"",""]\n[["port"],81,"",""]\n',
      stderr: "",
    });
  });

  test("a worker that inherits cannot reload", () => {
    const source = `${HEAD}const { isMainThread, Worker } = await import("node:worker_threads");
if (isMainThread) { zargs.defineProgram({ workers: true }); new Worker(import.meta.filename); }
else await zargs.reload().catch((error) => console.log(error.code));`;
    expect(node(["app.js"], { cwd: project({ "app.js": source }) }).stdout).toBe("invalid-definition\n");
  });
});

test.each([[[]], [["SIGUSR2"]], ["SIGINT"]])("signals: %j is refused", (signals) => {
  expect(caught(() => createRegistry().defineProgram({ signals })).message).toContain('"signals" must be');
});
