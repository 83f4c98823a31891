// How a run ends, in real processes and with real signals.
import { describe, expect, onTestFinished, test } from "vitest";
import { createRegistry, flag } from "zargs-ts";
import { start } from "../process.mjs";
import { withBoth } from "../public/copies.js";
import { app, caught, exec, project, ROOT } from "../support.js";
import { available, openTerminal } from "../terminal.js";

const HEAD = `import { setTimeout as sleep } from "node:timers/promises";
import { abortSignal, defineCommand, defineHook, defineProgram, fail, parse, reset, run } from "zargs-ts";
const say = console.log;
const handle = (run) => defineCommand({ name: "x", default: true, run });
const untilAborted = () => (say("ready"), sleep(60000, 0, { signal: abortSignal() }));
const closing = (name, before) => defineHook({ before, async after({ error }) {
  await sleep(5);
  say(name, !error ? "commits" : error === abortSignal().reason ? error.name : "fails");
} });
`;
const SIGNALS = "defineProgram({ signals: true });";
const folderOf = (body, files) => project({ "app.mjs": HEAD + body, ...files });
const begin = (body, argv = []) => start(process.execPath, ["app.mjs", ...argv], { cwd: folderOf(body), env: {} });

async function interrupt(body, signal = "SIGINT") {
  const { child, printed, ended } = begin(body);
  await printed("ready");
  child.kill(signal);
  return ended;
}

describe("fail()", () => {
  test.each([
    ["{ exitCode: 4 }", 4, ""],
    ["{}", 2, "Try 'app --help'.\n"],
  ])("with %s keeps its lines, and advises help only for status 2", async (options, end, hint) => {
    expect(
      await begin(`handle(() => fail("log in:\\r\\n\\n  app login\\x07\\n", ${options})); await run();`).ended,
    ).toEqual({
      end,
      stdout: "",
      stderr: `app: log in:\n\n  app login\\u0007\n${hint}`,
    });
  });

  test("hides each secret of four characters or more, read or not, however long the message", () => {
    const secret = (fallback, more) => flag(fallback, { secret: true, ...more });
    const defaults = {
      pin: secret(""),
      key: secret(""),
      fallback: secret("changeme"),
      raw: secret(null, { parse: atob }),
    };
    const specs = [{ defaults }, { defaults: { unread: secret("", { env: "U" }) } }];
    const { config, fail } = app(specs, ["--pin=123", "--key=one\ntwo", `--raw=${btoa("decoded")}`], {
      env: { U: "hunter2" },
    });
    const padding = "x".repeat(20_000);
    const error = caught(() => fail(`${padding} ${Object.values(config.get()).join(" ")} hunter2`, { exitCode: 4 }));
    expect([error.message, error.exitCode]).toEqual([`${padding} 123 *** *** *** ***`, 4]);
    expect(error.stack).not.toContain("hunter2");
  });

  test.each([
    "setTimeout(() => fail('too slow', { exitCode: 3 }))",
    "sleep(1).then(() => fail('too slow', { exitCode: 3 }))",
  ])("in %s is reported at once", async (late) => {
    const body = `closing("db"); handle(() => { ${late}; return sleep(60000); }); await run();`;
    expect(await begin(body).ended).toEqual({ end: 3, stdout: "", stderr: "app: too slow\n" });
    const listening = `process.on("uncaughtException", (error) => (say(error.exitCode), process.exit(7))); ${body}`;
    expect(await begin(listening).ended).toEqual({ end: 7, stdout: "3\n", stderr: "" });
  });

  test("leaves a later crash as it is", async () => {
    const body = `handle(() => { try { fail("no"); } catch {} setTimeout(() => null.x); }); await run();`;
    expect(await begin(body).ended).toMatchObject({ end: 1, stderr: expect.stringMatching(/TypeError.*\n +at /) });
  });

  test("from an older copy gets the same treatment", () => {
    const body = `owner.parse({ defaults: { key: owner.flag("", { secret: true }) } }); guest.fail("bad hunter2", { exitCode: 4 });`;
    expect(withBoth(["current", "43ebad2"], body, "--key hunter2")).toMatchObject({
      status: 4,
      stderr: "app: bad ***\n",
    });
  });
});

describe("output reaches a slow pipe", () => {
  const print = 'say("a".repeat(2e6)); console.error("ready");';
  test.each([
    [`handle(() => { ${print} throw new Error("boom"); });`, [], 1],
    [`handle(() => { ${print} fail("no", { exitCode: 4 }); });`, [], 4],
    [`${print} handle(() => {});`, ["--typo"], 2],
    [`${SIGNALS} handle(() => { ${print} process.kill(process.pid, "SIGTERM"); });`, [], "SIGTERM"],
  ])("before the end of %s", async (body, argv, end) => {
    const { child, printed, ended } = begin(`${body} await run();`, argv);
    child.stdout.pause();
    await printed("ready");
    child.stdout.resume();
    const result = await ended;
    expect([result.end, result.stdout.length]).toEqual([end, 2e6 + 1]);
  });

  test("and if its reader leaves, the run's own error is still the one reported", async () => {
    const { child, printed, ended } = begin(
      `handle(() => { process.stdout.write("a".repeat(2e6)); console.error("ready"); fail("no", { exitCode: 4 }); }); await run();`,
    );
    child.stdout.pause();
    await printed("ready");
    child.stdout.destroy();
    expect(await ended).toMatchObject({ end: 4, stderr: "ready\napp: no\n" });
  });
});

test.each([
  ["await run();", 13],
  ["run();", 0],
  ["process.exitCode = 1; run().then(() => (process.exitCode = 0));", 1],
])("a handler that never settles gets no after hook, and with %s the status is %d", async (entry, end) => {
  expect(await begin(`closing("db"); handle(() => new Promise(() => {})); ${entry}`).ended).toMatchObject({
    end,
    stdout: "",
  });
});

describe("with signals", () => {
  const TOOL = `${SIGNALS} closing("outer"); closing("inner"); process.on("exit", (status) => say("exit", status));
handle(async () => { try { await untilAborted(); } finally { await sleep(5); say("finally"); } });
await run().finally(() => say("went on"));`;

  test.each([
    ["SIGINT", 130],
    ["SIGTERM", 143],
    ["SIGHUP", 129],
  ])("%s ends the handler, the hooks and the process in order", async (signal, status) => {
    const stdout = `ready\nfinally\ninner AbortError\nouter AbortError\nexit ${status}\n`;
    expect(await interrupt(TOOL, signal)).toEqual({ end: signal, stdout, stderr: "" });
  });

  const swallow = "() => untilAborted().catch(() => {})";
  test.each([
    ["returns", `closing("db"); handle(${swallow});`, "db AbortError"],
    ["throws another error", `closing("db"); handle(() => untilAborted().catch(() => fail("no")));`, "db AbortError"],
    ["is a before", `closing("db", ${swallow}); closing("later"); handle(() => say("handler"));`, "db AbortError"],
    ["is an after", `closing("db"); defineHook({ after: ${swallow} }); handle(() => {});`, "db AbortError"],
    [
      "has a listener of its own",
      `process.on("SIGINT", () => {}); closing("db"); handle(untilAborted);`,
      "db AbortError",
    ],
    [
      "is in an inner run()",
      `let n = 0; closing("db"); handle(() => (n++ ? untilAborted() : run()));`,
      "db AbortError\ndb AbortError",
    ],
  ])("only after hooks follow, if what was under way %s", async (_, body, lines) => {
    expect(await interrupt(`${SIGNALS} ${body} await run();`)).toEqual({
      end: "SIGINT",
      stdout: `ready\n${lines}\n`,
      stderr: "",
    });
  });

  test("a signal during synchronous work is heard before the next step", async () => {
    const body = `${SIGNALS} closing("db", () => void process.kill(process.pid, "SIGINT")); handle(() => say("handler")); await run();`;
    expect(await begin(body).ended).toMatchObject({ end: "SIGINT", stdout: "db AbortError\n" });
  });

  test("a repeat is ignored at first, and later kills", async () => {
    const { child, printed, ended } = begin(`${SIGNALS}
abortSignal().addEventListener("abort", () => process.kill(process.pid, "SIGINT"));
process.on("removeListener", (name) => name === "SIGTERM" && say("deaf"));
defineHook({ after: () => sleep(60000) });
handle(untilAborted); await run();`);
    for (const line of ["ready", "deaf"]) {
      await printed(line);
      child.kill("SIGINT");
    }
    expect(await ended).toMatchObject({ end: "SIGINT", stdout: "ready\ndeaf\n" });
  });

  test("the clean-up goes on when the reader of stdout has gone, and many may wait on the signal", async () => {
    const { child, printed, ended } = begin(`${SIGNALS}
for (let i = 0; i < 50; i++) abortSignal().addEventListener("abort", () => {});
defineHook({ async after() { process.stdout.write("bye"); await sleep(20); console.error("clean"); } });
handle(untilAborted); await run();`);
    await printed("ready");
    child.stdout.destroy();
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ end: "SIGINT", stderr: "clean\n" });
  });

  test("nothing listens without the option, outside run(), or under exit: false", async () => {
    const body = `const count = () => say(process.listenerCount("SIGTERM")); handle(count); abortSignal();
await run(); ${SIGNALS} count(); await run(); count(); reset({ exit: false }); await run();`;
    expect((await begin(body).ended).stdout).toBe("0\n0\n1\n0\n0\n");
    expect(caught(() => createRegistry().defineProgram({ signals: true })).code).toBe("invalid-definition");
  });

  test("an older core is refused the option, and there the signal is never aborted", () => {
    const body = `try { guest.defineProgram({ signals: true }); } catch ({ code }) { console.log(code, guest.abortSignal().aborted); }`;
    expect(withBoth(["43ebad2", "current"], body).stdout).toBe("invalid-definition false\n");
  });

  test.skipIf(exec("unshare", ["--pid", "--fork", "true"]).status !== 0)(
    "process 1 exits with 128 plus the number",
    () => {
      const cwd = folderOf(
        `${SIGNALS} closing("db"); handle(() => void process.kill(1, "SIGTERM") || say(process.pid)); if (process.pid === 1) await run();`,
      );
      expect(exec("unshare", ["--pid", "--fork", process.execPath, "app.mjs"], { cwd })).toMatchObject({
        status: 143,
        stdout: "1\ndb AbortError\n",
      });
    },
  );

  test.skipIf(!available("tmux")).each([
    ["npm run", "npm run --silent start"],
    ["tsx", `${ROOT}/node_modules/.bin/tsx app.mjs`],
  ])("one Ctrl-C in a terminal is enough under %s", async (_, command) => {
    const cwd = folderOf(TOOL, { "package.json": '{"scripts": {"start": "node app.mjs"}}' });
    const terminal = openTerminal(["bash", "--norc"], { cwd, env: { PS1: "$ " } });
    onTestFinished(terminal.close);
    terminal.type(`${command}\n`);
    await terminal.waitFor(/ready/);
    terminal.press("C-c");
    await terminal.waitFor(/finally\n.*inner AbortError\n.*outer AbortError\n.*exit 130/s);
    terminal.type("echo status $?\n");
    await terminal.waitFor(/status 130/);
  });
});
