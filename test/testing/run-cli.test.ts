import { once } from "node:events";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import {
  arg,
  defineCommand,
  defineConfig,
  defineHook,
  defineProgram,
  fail,
  flag,
  parse,
  reset,
  setArgv,
} from "zargs-ts";
import { runCli } from "zargs-ts/testing";
import { withBoth } from "../public/copies.js";
import { folder, script } from "../support.js";

beforeEach(() => {
  reset({ argv: [], env: {}, exit: false, forgetDeclarations: true });
  defineProgram({ name: "app", envPrefix: "APP", signals: true, completion: true });
});
const outcome = (main, options) => runCli([], { main, ...options });
/** Starts something, and never settles. */
const hang = (begin) => new Promise(() => begin());

test("gives what the library, the console and the streams print, as pipes would get it", async () => {
  const { stdout: held } = process;
  async function run({ n }) {
    console.log("n is %d", n, { isTTY: process.stdout.isTTY, listeners: process.listenerCount("SIGHUP") });
    console.warn("note");
    for (const byte of Buffer.from("é")) process.stdout.write(Uint8Array.of(byte));
    await pipeline(Readable.from(["piped"]), process.stdout);
    await new Promise((resolve) => held.write("21", "hex", resolve));
    process.stdout.write("end");
  }
  defineCommand({ name: "x", defaults: { n: flag(1, { deprecated: "soon" }) }, run });
  expect(await runCli(["x"], { env: { APP_N: "2" } })).toEqual({
    stdout: `n is 2 { isTTY: undefined, listeners: ${process.listenerCount("SIGHUP")} }\népiped!end`,
    stderr: "app: --n (from APP_N) is deprecated: soon\nnote\n",
    exitCode: 0,
  });
  expect(await runCli(["x", "--help"])).toEqual({
    stdout: expect.stringMatching(/^Usage: app x/),
    stderr: "",
    exitCode: 0,
  });
  expect(await runCli(["y"])).toEqual({
    stdout: "",
    stderr: expect.stringMatching(/^app: unknown command "y"/),
    exitCode: 2,
  });
});

test.each(
  [
    ["exitCode", () => Object.assign(process, { exitCode: 5 }), 5],
    ["exit() after exitCode", () => Object.assign(process, { exitCode: 5 }).exit(), 5],
    ["exit() in a timer", () => hang(() => setTimeout(() => process.exit(6))), 6],
    ["exit() in a floating promise", () => hang(() => sleep(1).then(() => process.exit(6))), 6],
    [
      "an exit() that is swallowed",
      () =>
        sleep(1)
          .then(() => process.exit(7))
          .catch(() => hang(() => console.log("late"))),
      7,
    ],
  ].map(([name, main, status]) => ({ name, main, status })),
)("the status of $name", async ({ main, status }) => {
  expect(await outcome(main)).toEqual({ stdout: "", stderr: "", exitCode: status });
});

test("a crash gives status 1 and the error, also in a timer", async () => {
  const error = new Error("boom");
  const crash = () => {
    throw error;
  };
  for (const main of [crash, () => new Promise(() => setTimeout(crash)), () => new Promise(() => sleep(1).then(crash))])
    expect(await outcome(main)).toEqual({ stdout: "", stderr: expect.stringContaining("boom"), exitCode: 1, error });
});

test("fail() is reported after the hooks, and from a timer at once", async () => {
  defineHook({ after: () => console.log("after") });
  const stop = () => fail("no", { exitCode: 4 });
  defineCommand({ name: "now", run: stop });
  defineCommand({ name: "later", run: () => new Promise(() => setTimeout(stop)) });
  expect(await runCli(["now"])).toEqual({ stdout: "after\n", stderr: "app: no\n", exitCode: 4 });
  expect(await runCli(["later"])).toEqual({ stdout: "", stderr: "app: no\n", exitCode: 4 });
  expect(await outcome(stop)).toEqual({ stdout: "", stderr: "app: no\n", exitCode: 4 });
});

test("waits for an async completion under parse()", async () => {
  const main = () => parse({ defaults: { site: arg({ complete: async () => ["www"] }) } });
  expect(await runCli(["--completion=__query", "w"], { main })).toMatchObject({
    stdout: expect.stringContaining("www"),
    exitCode: 0,
  });
});

test("configs see only env, overrides hold, and a reset() returns to the call's inputs", async () => {
  const config = defineConfig({ defaults: { a: 0, b: 0, c: 0, home: flag("none", { env: "PATH" }) } });
  config.override({ c: 3 });
  function main() {
    console.log(JSON.stringify(parse(config)), process.env.APP_B, "PATH" in process.env, process.argv.slice(2));
    reset();
    console.log(config.get().a, config.get().b);
  }
  const { stdout } = await runCli(["--a=1"], { main, env: { APP_B: "2" } });
  expect(stdout).toBe(`{"a":1,"b":2,"c":3,"home":"none"} 2 true [ '--a=1' ]\n1 2\n`);
});

test("leaves nothing changed but declarations, also when cwd does not exist", async () => {
  const config = defineConfig({ defaults: { n: 1 } });
  reset({ argv: ["--n=9"], exit: false });
  const first = config.get();
  const state = () => [
    ...[
      process.cwd(),
      { ...process.env },
      process.exitCode,
      process.exit,
      process.argv,
      process.stdout.write,
      console.log,
    ],
    ...[
      process.hasUncaughtExceptionCaptureCallback(),
      process
        .eventNames()
        .map((name) => process.listenerCount(name))
        .sort(),
    ],
  ];
  const before = state();
  const cwd = folder({ "sub/file": "" });
  function main() {
    console.log(process.cwd());
    process.chdir("sub");
    Object.assign(process.env, { ADDED: "1", PATH: "" });
    config.override({ n: 5 });
    process.exitCode = 3;
  }
  expect((await outcome(main, { cwd, env: { WHO: "me" } })).stdout).toBe(`${cwd}\n`);
  await expect(outcome(main, { cwd: `${cwd}/gone` })).rejects.toThrow("ENOENT");
  expect(state()).toEqual(before);
  expect(config.get()).toBe(first);
  expect(() => fail("still thrown")).toThrow("still thrown");
});

test("calls take turns, and one inside another is refused", async () => {
  const own = defineCommand({
    name: "x",
    defaults: { n: 0 },
    run: ({ n }) => sleep(9 - 3 * n).then(() => console.log(own.get().n)),
  });
  const results = await Promise.all([1, 2, 3].map((n) => runCli(["x", `--n=${n}`])));
  expect(results.map(({ stdout }) => stdout)).toEqual(["1\n", "2\n", "3\n"]);
  expect((await outcome(() => runCli([]))).error.code).toBe("invalid-definition");
});

test("a worker gets the env of runCli, or of reset", async () => {
  defineProgram({ workers: true });
  const source = `require("worker_threads").parentPort.postMessage(
    require("zargs-ts").defineConfig({ defaults: { level: "info", path: "" }, meta: { path: { env: "PATH" } } }).get())`;
  const inWorker = async () => (await once(new Worker(source, { eval: true, execArgv: [] }), "message"))[0];
  const { stdout } = await outcome(async () => console.log(await inWorker()), { env: { APP_LEVEL: "debug" } });
  expect(stdout).toBe("{ level: 'debug', path: '' }\n");
  reset({ argv: [], env: { APP_LEVEL: "warn" } });
  expect(await inWorker()).toEqual({ level: "warn", path: "" });
});

test("output from outside the call is left alone, and named imports of node:process are the call's", () => {
  const source = `import { exit, stdout } from "node:process";
import { runCli } from "zargs-ts/testing";
const { promise, resolve } = ((resolve) => ({ promise: new Promise((go) => (resolve = go)), resolve }))();
setTimeout(() => (console.log("report"), resolve()), 20);
const result = await runCli([], { async main() { await promise; stdout.write("own"); exit(3); } });
stdout.write(JSON.stringify(result));`;
  expect(script(source)).toEqual({
    status: 0,
    stdout: 'report\n{"stdout":"own","stderr":"","exitCode":3}',
    stderr: "",
  });
});

test.each([["x"], [undefined], [[1]], [[], { enb: {} }], [[], { main: 1 }]])(
  "misuse %# is invalid-definition",
  async (...args) => {
    await expect(runCli(...args)).rejects.toMatchObject({ code: "invalid-definition" });
  },
);

test("an older core is refused", () => {
  const body = 'await (await import("zargs-ts/testing")).runCli([]).catch(({ message }) => console.log(message));';
  expect(withBoth(["43ebad2", "current"], body).stdout).toMatch(/older copy.*upgrade/);
});

test("a config that only the call has read gets the test's own arguments afterwards", async () => {
  reset({ argv: ["--seats", "2"], env: {}, exit: false });
  const hall = defineConfig({ defaults: { seats: 1 } });
  const { stdout } = await runCli(["--seats", "3"], { main: () => console.log(hall.get().seats) });
  expect([stdout, hall.get()]).toEqual(["3\n", { seats: 2 }]);
});

test("what a call declares counts afterwards, also for arguments that were split before it", async () => {
  reset({ argv: ["-xv"], env: {}, exit: false });
  const log = defineConfig({ defaults: { verbose: flag(false, { short: "v" }) } });
  defineConfig({ defaults: { other: 1 } }).get();
  await outcome(() => defineConfig({ defaults: { trace: flag(false, { short: "x" }) } }));
  expect(log.get()).toEqual({ verbose: true });
});

test("the runner's FORCE_COLOR stays out of a call, and the call's own counts", async () => {
  vi.stubEnv("FORCE_COLOR", "1");
  onTestFinished(() => vi.unstubAllEnvs());
  const stderrWith = async (env) => (await outcome(() => fail("no", { exitCode: 1 }), { env })).stderr;
  expect(await stderrWith({})).toBe("app: no\n");
  expect(await stderrWith({ FORCE_COLOR: "1" })).toContain("\x1b[");
  expect(process.env.FORCE_COLOR).toBe("1");
});

test("another test's reset, override and setArgv reach neither a call nor one that waits, and then hold outside", async () => {
  const server = defineConfig({ defaults: { port: 80, host: "a" } });
  let enter = (_) => {};
  const entered = new Promise((resolve) => {
    enter = resolve;
  });
  const outside = [];
  async function main() {
    await new Promise(enter);
    console.log(Object.values(server.get()).join());
  }
  server.override({ host: "first" });
  const calls = [runCli(["--port=1"], { main })];
  const leave = await entered;
  outside.push(server.get().port);
  calls.push(runCli(["--port=2"], { main: () => sleep(1).then(() => console.log(server.get())) }));
  reset({ argv: [], env: {}, exit: false });
  server.override({ host: "later" });
  setArgv(["--port=3"]);
  outside.push(server.get());
  leave();
  await calls[0];
  await sleep(0);
  outside.push(server.get());
  expect((await Promise.all(calls)).map(({ stdout }) => stdout)).toEqual(["1,first\n", "{ port: 2, host: 'first' }\n"]);
  expect(outside).toEqual([1, { port: 3, host: "later" }, { port: 3, host: "later" }]);
});
