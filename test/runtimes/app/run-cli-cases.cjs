// The same tests for every runner. Each runner's file passes in its `test`, the package as that runner loads it,
// its fake timers, and its way to run tests at the same time, each after a `beforeEach`.
const assert = require("node:assert");
const { Readable } = require("node:stream");
const { pipeline } = require("node:stream/promises");

module.exports = (test, zargs, { runCli }, { inThread, clock, concurrently }) => {
  const { defineCommand, defineConfig, defineProgram, fail, flag, reset } = zargs;
  // As JSON, since Jest makes objects in another realm.
  const same = (actual, expected) => assert.strictEqual(JSON.stringify(actual), JSON.stringify(expected));
  const later = (action) => () => new Promise(() => setTimeout(action));
  const crash = () => {
    throw new Error("boom");
  };
  defineProgram({ name: "app", envPrefix: "APP" });
  defineCommand({ name: "late", run: later(() => fail("no", { exitCode: 4 })) });
  defineCommand({
    name: "show",
    defaults: { n: 1 },
    async run({ n }) {
      console.log({ n });
      await pipeline(Readable.from(["piped"]), process.stdout);
      console.error(process.env.APP_N);
    },
  });

  test("output and variables", async () => {
    same(await runCli(["show"], { env: { APP_N: "2" } }), { stdout: "{ n: 2 }\npiped", stderr: "2\n", exitCode: 0 });
    assert.match((await runCli(["show", "--help"])).stdout, /^Usage: app show/);
    assert.match((await runCli(["show", "--n=x"])).stderr, /^app: --n: expected a number/);
  });

  test("endings in a timer", async () => {
    same(await runCli(["late"]), { stdout: "", stderr: "app: no\n", exitCode: 4 });
    same((await runCli([], { main: later(() => process.exit(6)) })).exitCode, 6);
    // Jest takes a rejection that nothing handles, as the manual says.
    for (const action of process.env.JEST_WORKER_ID ? [crash] : [crash, async () => crash()]) {
      const { exitCode, error } = await runCli([], { main: later(action) });
      same([exitCode, error.message], [1, "boom"]);
    }
  });

  test("stdin", async () => {
    async function main() {
      for await (const line of require("node:readline").createInterface({ input: process.stdin })) console.log(line);
    }
    same((await runCli([], { main, stdin: Buffer.from("a\nb") })).stdout, "a\nb\n");
    same((await runCli([], { main })).stdout, "");
  });

  test("a forgotten await", async () => {
    if (!process.env.JEST_WORKER_ID) same((await runCli([], { main: () => void Promise.reject(1) })).exitCode, 1);
  });

  const server = defineConfig({ defaults: { port: 80, out: flag("", { path: true }) } });

  test("the home folder", async () => {
    const { stdout } = await runCli(["--out=~/a"], {
      env: { HOME: "/fixture" },
      main: () => console.log(server.get().out),
    });
    same(stdout, "/fixture/a\n");
  });

  test("a fake timer, also if the real ones come back during the call", async () => {
    const real = setTimeout;
    for (const [action, expected] of [
      [() => console.log(server.get().port), { stdout: "1\n", stderr: "", exitCode: 0 }],
      [() => process.exit(3), { stdout: "", stderr: "", exitCode: 3 }],
    ]) {
      clock.fake();
      let call;
      await new Promise((isSet) => {
        call = runCli(["--port=1"], {
          main: () => new Promise((done) => isSet(setTimeout(() => done(action()), 5000))),
        });
      });
      reset({ argv: [], env: {}, exit: false });
      clock.advance(5000);
      if (!expected.exitCode) clock.restore();
      same(await call, expected);
      clock.restore();
      assert.strictEqual(setTimeout, real);
    }
  });

  concurrently(
    () => reset({ argv: [], env: {}, exit: false }),
    [1, 2, 3, 4, 5, 6, 7, 8].map((port) => async () => {
      const main = () => new Promise((done) => setTimeout(done, 2)).then(() => console.log(server.get().port));
      same((await runCli([`--port=${port}`], { main })).stdout, `${port}\n`);
    }),
  );

  test("cwd", async () => {
    const call = runCli([], {
      cwd: "node_modules",
      main: () => console.log(require("node:fs").existsSync("zargs-ts")),
    });
    if (inThread) await assert.rejects(call, /a thread cannot change/);
    else same((await call).stdout, "true\n");
  });
};
