// The same tests for every runner. Each runner's file passes in its `test`, and the package as that runner loads it.
const assert = require("node:assert");
const { Readable } = require("node:stream");
const { pipeline } = require("node:stream/promises");

module.exports = (test, { defineCommand, defineProgram, fail }, { runCli }, { inThread } = {}) => {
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

  test("cwd", async () => {
    const call = runCli([], {
      cwd: "node_modules",
      main: () => console.log(require("node:fs").existsSync("zargs-ts")),
    });
    if (inThread) await assert.rejects(call, /a thread cannot change/);
    else same((await call).stdout, "true\n");
  });
};
