import { describe, expect, test } from "vitest";
import { UsageError } from "zargs-ts";
import { app, caught, exec, project, script } from "../support.js";

describe("hooks", () => {
  const boom = new Error("boom");
  function traced(argv, handler, hooks) {
    const log = [];
    const registry = app([], argv, {
      commands: ["other", { name: "repo list", aliases: ["ls"], run: () => handler(log) }],
    });
    for (const [name, { commands, before, after }] of Object.entries(hooks)) {
      registry.defineHook({
        commands,
        before: async ({ command }) => log.push(`${name} ${command}`) && before?.(),
        after: async (event) =>
          log.push("error" in event ? `/${name} ${event.error.message}` : `/${name}`) && after?.(),
      });
    }
    return { ...registry, log };
  }
  const thrower = (error) => () => Promise.reject(error);

  test("nest around the handler of their commands, and survive reset()", async () => {
    const { run, reset, log } = traced("other", (log) => log.push("run") && 7, {
      a: {},
      b: { commands: ["other"] },
      c: { commands: ["repo"] },
    });
    reset({ argv: ["repo", "ls"] });
    expect([await run(), log]).toEqual([7, ["a repo list", "c repo list", "run", "/c", "/a"]]);
  });

  test("a throw in before skips the rest, and its own after", async () => {
    const { run, log } = traced("repo ls", (log) => log.push("run"), { a: {}, b: { before: thrower(boom) }, c: {} });
    await expect(run()).rejects.toBe(boom);
    expect(log).toEqual(["a repo list", "b repo list", "/a boom"]);
  });

  test.each([
    ["the handler's", thrower(boom), new Error("second")],
    ["an after's", () => 1, boom],
  ])("the first error is kept when it is %s", async (_, handler, afterError) => {
    const { run, log } = traced("repo ls", handler, { a: {}, b: { after: thrower(afterError) } });
    await expect(run()).rejects.toBe(boom);
    expect(log.at(-1)).toBe("/a boom");
  });

  test.each(["repo ls --help", "repo ls --nope"])("do not run for %s, nor under parse()", async (argv) => {
    const { run, reset, parse, log } = traced(argv, () => {}, { a: {} });
    await expect(run()).rejects.toThrow();
    reset({ argv: ["other"] });
    parse();
    expect(log).toEqual([]);
  });

  test("must name commands that exist, and must name some in a lazy module", async () => {
    await expect(traced("other", () => {}, { a: { commands: ["rpeo"] } }).run()).rejects.toThrow(
      /no command "rpeo" \(did you mean repo/,
    );
    const lazy = (commands) => {
      const load = async () => {
        registry.defineHook({ commands, before: thrower(boom) });
        return () => {};
      };
      const registry = app([], "a", { commands: [{ name: "a", load }] });
      return registry.run();
    };
    await expect(lazy()).rejects.toThrow(/needs "commands"/);
    await expect(lazy(["a"])).rejects.toBe(boom);
  });
});

test("fail() throws one issue from a registry that does not exit", () => {
  const { fail } = app([]);
  const error = caught(() => fail(`a\x1b[2J${"b".repeat(900)}`));
  expect(error).toBeInstanceOf(UsageError);
  expect(error.issues).toEqual([{ code: "invalid-value", message: `a\\u001b[2J${"b".repeat(900)}` }]);
  for (const exitCode of [0, 256, 1.5]) expect(caught(() => fail("x", { exitCode })).code).toBe("invalid-definition");
});

describe("in a process", () => {
  const APP = `import { defineCommand, defineHook, defineProgram, fail, run, UsageError } from "zargs-ts";
defineProgram({ name: "app" });
defineHook({ after: async () => { await new Promise((resolve) => setImmediate(resolve)); console.log("after"); } });
defineCommand({ name: "ok", description: "Works", run() {} });
defineCommand({ name: "db fail", run: () => fail("no such table") });
defineCommand({ name: "four", run: async () => fail("log in", { exitCode: 4 }) });
defineCommand({ name: "throw", run() { throw new Error("boom"); } });
defineCommand({ name: "own", run() { throw new UsageError([{ code: "conflict", message: "mine" }]); } });
defineCommand({ name: "long", run() { console.log("x".repeat(2e6)); fail("late"); } });
defineCommand({ name: "color", defaults: { port: 1 }, run() {} });
await run();`;

  test.each([
    ["ok", 0, /^$/],
    ["db fail", 2, /^app: no such table\nTry 'app db fail --help'.\n$/],
    ["four", 4, /^app: log in\n/],
    ["throw", 1, /Error: boom\n +at /],
    ["own", 1, /UsageError: mine\n +at /],
  ])("%s ends with status %i, after the hook", (argv, status, stderr) => {
    expect(script(APP, argv)).toEqual({ status, stdout: "after\n", stderr: expect.stringMatching(stderr) });
  });

  test("output is not cut when a slow pipe reads it", () => {
    const { stdout } = exec("sh", ["-c", `"${process.execPath}" app.js long | dd bs=16 status=none | wc -c`], {
      cwd: project({ "app.js": APP }),
    });
    expect(Number(stdout)).toBe(2e6 + "\nafter\n".length);
  });

  test("outside run(), fail() reports at once", () => {
    const source =
      'import { fail } from "zargs-ts"; try { fail("no", { exitCode: 3 }); } finally { console.log("later"); }';
    expect(script(source)).toEqual({ status: 3, stdout: "", stderr: "app: no\n" });
  });

  test("a missing command is followed by the list", () => {
    expect(script(APP)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/needs a command.*\n\nCommands:\n {2}ok +Works\n.*\n\nTry/s),
    });
  });

  test("colour marks the input at fault and the text to type", () => {
    const { stderr } = script(APP, "color --prot", { env: { FORCE_COLOR: "1" } });
    expect(stderr).toContain("unknown flag \x1b[33m--prot\x1b[39m (did you mean \x1b[32m--port\x1b[39m?)");
  });
});

test("a hook for an empty list of commands is refused", () => {
  expect(caught(() => app([]).defineHook({ commands: [], before() {} })).message).toContain('"commands" is empty');
});
