// How a run ends on each runtime, and `runCli` under each test runner. `cwd` has the files of app/ and the package.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { start } from "../process.mjs";
import { ALL_PASSED, RUNNERS } from "../testing/runners.mjs";

export async function checkEndings(title, { cwd, env }, command, ...first) {
  const begin = (name) => start(command, [...first, "endings.mjs", name], { cwd, env });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    const { child, printed, ended } = begin("wait");
    await printed("ready");
    child.kill(signal);
    assert.deepEqual(await ended, { end: signal, stdout: "ready\nafter AbortError\nexit\n", stderr: "" }, title);
  }
  const { child, printed, ended } = begin("flood");
  child.stdout.pause();
  await printed("ready");
  child.stdout.resume();
  const { end, stdout } = await ended;
  assert.deepEqual([end, stdout.length], [1, 2e6], title);
  assert.deepEqual(await begin("late").ended, { end: 3, stdout: "", stderr: "app: too slow\n" }, title);
  console.log(`ok  ${title}: signals, a slow pipe, and fail() in a timer`);
}

/** `cwd` also has jest and vitest. */
export async function checkRunners({ cwd, env }) {
  for (const [title, { file, source, args }] of Object.entries(RUNNERS)) {
    writeFileSync(join(cwd, file), source);
    const { end, stdout, stderr } = await start(process.execPath, [...args, file], { cwd, env }).ended;
    assert.ok(end === 0 && ALL_PASSED.test(stdout + stderr) && !/piped|boom/.test(stdout + stderr), stdout + stderr);
    console.log(`ok  runCli under ${title}`);
  }
}
