// For each test runner: a file that runs the shared cases of `runCli`, and the arguments that run that file.
const IMPORTS = `import { isMainThread } from "node:worker_threads";
import * as main from "zargs-ts";
import * as testing from "zargs-ts/testing";
import cases from "./run-cli-cases.cjs";`;

const likeJest = (api) => `{
  clock: { fake: () => ${api}.useFakeTimers(), advance: (ms) => ${api}.advanceTimersByTime(ms), restore: () => ${api}.useRealTimers() },
  concurrently: (before, tests) => describe("at once", () => { beforeEach(before); for (const each of tests) test.concurrent("call", each); }),
}`;

const VITEST = `${IMPORTS}
import { beforeEach, describe, test, vi } from "vitest";
cases(test, main, testing, { inThread: !isMainThread, ...${likeJest("vi")} });`;

export const RUNNERS = {
  Jest: {
    file: "jest.test.cjs",
    source: `require("./run-cli-cases.cjs")(test, require("zargs-ts"), require("zargs-ts/testing"), ${likeJest("jest")});`,
    args: ["node_modules/jest/bin/jest.js", "--testMatch=**/*.test.cjs", "--"],
  },
  vitest: { file: "vite.test.mjs", source: VITEST, args: ["node_modules/vitest/vitest.mjs", "run"] },
  "vitest's threads": {
    file: "vite.test.mjs",
    source: VITEST,
    args: ["node_modules/vitest/vitest.mjs", "run", "--pool=threads"],
  },
  "node:test": {
    file: "node.test.mjs",
    source: `${IMPORTS}
import { beforeEach, describe, mock, test } from "node:test";
cases(test, main, testing, {
  clock: { fake: () => mock.timers.enable(), advance: (ms) => mock.timers.tick(ms), restore: () => mock.timers.reset() },
  concurrently: (before, tests) => describe("at once", { concurrency: true }, () => { beforeEach(before); for (const each of tests) test("call", each); }),
});`,
    args: ["--test"],
  },
};

export const ALL_PASSED = /Tests: +15 passed, 15 total|Tests +15 passed \(15\)|pass 15\b/;
