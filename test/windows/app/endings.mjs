import assert from "node:assert/strict";
import { flag, parse } from "zargs-ts";
import { runCli } from "zargs-ts/testing";
import { typed } from "./support.mjs";

assert.deepEqual(
  ["--help", "show", "show --typo"].map((line) => typed(`tool.mjs ${line}`).status),
  [0, 0, 2],
);
assert.deepEqual(typed("tool.mjs deny"), { status: 4, stdout: "", stderr: "tool: log in first, déjà\n" });
const { status, stdout } = typed("tool.mjs crash");
assert.deepEqual([status, stdout.length], [1, 1e6]);

const before = { ...process.env };
const main = () => console.log(parse({ defaults: { n: flag(0, { env: "APP_N" }) } }).n, process.cwd());
assert.equal((await runCli([], { main, env: { app_n: "2", path: "x" }, cwd: "C:\\" })).stdout, "2 C:\\\n");
assert.deepEqual({ ...process.env }, before);
