// Endings in a pipeline, and errors that a signal causes.
import { describe, expect, test } from "vitest";
import { exec, project } from "../support.js";

const HEAD = `import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { abortSignal, defineCommand, defineHook, defineProgram, run } from "zargs-ts";
const handle = (run) => defineCommand({ name: "x", default: true, run });
const stop = () => process.kill(process.pid, "SIGTERM");
const tick = () => sleep(2, 0, { signal: abortSignal() });
const logLines = async () => { for (;;) await tick(console.log("line")); };
function* lines() { for (;;) yield "line\\n"; }
`;
const SIGNALS =
  'defineProgram({ signals: true }); defineHook({ after: () => sleep(2).then(() => console.error("after")) });';

/** `line` is bash, in which `app` is the program. */
const shell = (body, line) =>
  exec("bash", ["-c", `app() { "$0" app.js; }; ${line}`, process.execPath], {
    cwd: project({ "app.js": HEAD + body }),
  });
const intoHead = (body) => shell(body, 'app | head -1; exit "$PIPESTATUS"');

describe("a closed stdout", () => {
  test.each([
    ["console.log", "handle(logLines);"],
    ["write", 'handle(async () => { for (;;) await tick(process.stdout.write("line\\n")); });'],
    ["pipeline", "handle(() => pipeline(lines, process.stdout));"],
  ])("ends %s silently, and with signals after the hooks", (_, handler) => {
    expect(intoHead(`${handler} await run();`)).toEqual({ status: 141, stdout: "line\n", stderr: "" });
    expect(intoHead(`${SIGNALS} ${handler} await run();`)).toEqual({
      status: 141,
      stdout: "line\n",
      stderr: "after\n",
    });
  });

  test.each(["", SIGNALS])("does so once run() has returned", (setup) => {
    expect(intoHead(`${setup} handle(() => {}); await run(); await logLines();`).status).toBe(141);
  });

  test.each([
    'process.stdout.on("error", () => process.exit(7)); handle(logLines); await run();',
    'process.on("uncaughtException", () => process.exit(7)); handle(logLines); await run();',
    "handle(() => pipeline(lines, process.stdout)); await run().catch(() => process.exit(7));",
  ])("is left to a program that handles it: %s", (body) => expect(intoHead(body).status).toBe(7));

  test("is not mistaken for a child's closed stdin", () => {
    const body = `handle(() => { const child = spawn("sh", ["-c", "exec <&-; echo; sleep 1"]);
child.stdout.on("data", () => child.stdin.write("x")); console.log("line"); }); await run();`;
    expect(shell(body, "app")).toMatchObject({ status: 1, stderr: expect.stringContaining("EPIPE") });
  });

  test("is watched without making the pipe non-blocking", () => {
    const body = 'handle(() => writeFileSync(1, "x".repeat(1e6))); await run();';
    expect(shell(body, "app | dd bs=16 status=none | wc -c")).toEqual({ status: 0, stdout: "1000000\n", stderr: "" });
  });
});

test("a death by signal leaves the next program a blocking pipe", () => {
  const body = `${SIGNALS} handle(async () => { console.log("line"); stop(); for (;;) await tick(); }); await run();`;
  expect(shell(body, "{ app; seq 100000; } | dd bs=8 status=none | wc -l").stdout).toBe("100001\n");
});

describe("an error that nothing handles", () => {
  const waiting = (action) =>
    shell(`${SIGNALS} handle(() => new Promise((done) => { ${action} })); await run();`, "app; exit $?");

  test.each([
    'spawn("sleep", ["60"], { signal: abortSignal() }).on("close", done); stop();',
    "sleep(60000, 0, { signal: abortSignal() }); abortSignal().onabort = () => sleep(5).then(done); stop();",
  ])("does not stop the clean-up if the signal caused it: %s", (action) => {
    expect(waiting(action)).toMatchObject({ status: 143, stderr: expect.stringMatching(/^after\n/) });
  });

  test.each([
    ["AbortError", "sleep(5, 0, { signal: AbortSignal.abort() });"],
    ["boom", 'sleep(60000, 0, { signal: abortSignal() }).catch(() => { throw new Error("boom"); }); stop();'],
  ])("still crashes otherwise: %s", (words, action) => {
    expect(waiting(action)).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
  });
});
