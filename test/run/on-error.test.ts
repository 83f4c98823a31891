import { beforeEach, expect, test, vi } from "vitest";
import {
  createRegistry,
  defineCommand,
  defineConfig,
  defineHook,
  defineProgram,
  fail,
  flag,
  parse,
  reset,
  run,
} from "zargs-ts";
import { runCli } from "zargs-ts/testing";
import { caught, exec, project } from "../support.js";

beforeEach(() => reset({ argv: [], env: {}, exit: false, forgetDeclarations: true }));

const raise = (error) => () => {
  throw error;
};
function tool(onError, handler = () => {}) {
  const spy = vi.fn(onError);
  defineProgram({ name: "app", onError: spy });
  defineCommand({ name: "x", defaults: { n: 1, token: flag("hunter2", { secret: true }) }, run: handler });
  return spy;
}
const USAGE = `app: --n: expected a number, got "z"\nTry 'app x --help'.\n`;

test.each([
  [undefined, "--n=z", { stderr: USAGE, exitCode: 2 }],
  [{ exitCode: 1 }, "--n=z", { stderr: USAGE, exitCode: 1 }],
  [{ message: "no" }, "--n=z", { stderr: "app: no\n", exitCode: 2 }],
  [{ message: false, exitCode: 0 }, "--n=z", { stderr: "", exitCode: 0 }],
  [{}, "--n=1", { stderr: "app: refused ***\\u0007\n", exitCode: 1 }],
  [{ message: "bad hunter2", exitCode: 255 }, "--n=1", { stderr: "app: bad ***\n", exitCode: 255 }],
  [undefined, "--n=1", { exitCode: 1, error: expect.any(TypeError) }],
])("with the result %j, %s is asked about once", async (outcome, arg, expected) => {
  const onError = tool(() => outcome, raise(new TypeError("refused hunter2\x07")));
  expect(await runCli(["x", arg])).toMatchObject(expected);
  expect(onError).toHaveBeenCalledOnce();
});

test("it comes after the hooks, and for an inner run() only once that has reached the outer", async () => {
  const events = [];
  tool(
    () => ({ exitCode: events.push("asked") }),
    () => run(reset({ argv: ["inner"] })),
  );
  defineCommand({ name: "inner", run: raise("text") });
  defineHook({ after: () => events.push("after") });
  expect(await runCli(["x"])).toMatchObject({ stderr: "app: text\n", exitCode: 3 });
});

test.each([
  ["parse()", () => parse()],
  ["a get()", () => defineConfig({ defaults: { url: flag(null, { required: true }) } }).get()],
  ["fail()", () => fail("no")],
  ["fail() in a timer", () => new Promise(() => setTimeout(() => fail("no")))],
])("it gets the error of %s once", async (_, handler) => {
  const onError = tool(() => ({ exitCode: 64 }), handler);
  expect((await runCli(_ === "parse()" ? [] : ["x"], _ === "parse()" ? { main: handler } : {})).exitCode).toBe(64);
  expect(onError.mock.calls).toMatchObject([[{ name: "UsageError" }]]);
});

test("it gets no help, no process.exit() and no error that is returned or thrown to the caller", async () => {
  const onError = tool(
    () => ({ exitCode: 9 }),
    () => process.exit(3),
  );
  expect([(await runCli(["x", "-h"])).exitCode, (await runCli(["x"])).exitCode]).toEqual([0, 3]);
  await expect(run()).rejects.toThrow("needs a command");
  expect(onError).not.toHaveBeenCalled();
});

test.each([
  [raise(new Error("oops hunter2")), "oops ***"],
  [() => fail("oops"), "oops"],
  [() => defineConfig({ defaults: { url: flag(null, { required: true }) } }).get(), "--url is required"],
  [() => ({ exitCode: 256 }), "from 0 to 255"],
  [() => ({ status: 1 }), 'unknown option "status"'],
  [() => Promise.reject(new Error("late")), "expected an object"],
  [() => null, "expected an object"],
])("if it goes wrong, a warning says so and the error goes on: %#", async (onError, words) => {
  tool(onError);
  const { stderr, exitCode } = await runCli(["x", "--n=z"]);
  const [warning, ...others] = stderr.split("\n");
  expect([warning, others.join("\n"), exitCode]).toEqual([expect.stringContaining(words), USAGE, 2]);
});

test("an async one, or one on another registry, is refused", () => {
  expect(caught(() => defineProgram({ async onError() {} })).message).toContain("not async");
  expect(caught(() => createRegistry().defineProgram({ onError() {} })).message).toContain("default registry");
});

test.each([
  ["throw 1", "1000001\n"],
  [
    'process.kill(process.pid, "SIGTERM"); await new Promise((go) => { abortSignal().onabort = go; setInterval(() => {}, 999); }); parse({ defaults: { u: flag(null, { required: true }) } })',
    "0\n",
  ],
])("in a process, what it prints reaches a slow pipe, and after a signal it is not asked: %#", (body, stdout) => {
  const source = `import { abortSignal, defineCommand, defineProgram, flag, parse, run } from "zargs-ts";
defineProgram({ signals: true, onError: () => (console.log("x".repeat(1e6)), { message: false }) });
defineCommand({ name: "x", async run() { ${body} } });
await run();`;
  const cwd = project({ "app.js": source });
  expect(exec("sh", ["-c", '"$0" app.js x | dd bs=16 status=none | wc -c', process.execPath], { cwd }).stdout).toBe(
    stdout,
  );
});
