import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli } from "zargs-ts/testing";
import { main } from "../../examples/toolbox/program.js";
import { start } from "../process.mjs";
import { example, folder, ROOT, utf16, words } from "../support.js";

const files = {
  "a.txt": "The cat, the café; THE cat.",
  "b.txt": utf16("café cat"),
  "sub/copy.txt": "The cat, the café; THE cat.",
};
const toolbox = (argv, options) => runCli(words(argv), { main, ...options });

test("counts words, with settings from argv, env and a file", async () => {
  const cwd = folder({ ...files, "toolbox.json": '{"ignore":["The"],"min-size":1000}' });
  expect((await toolbox("words a.txt b.txt", { cwd })).stdout).toBe("3\tcat\n2\tcafé\n");
  const { stdout } = await toolbox("-j words a.txt", { cwd, env: { TOOLBOX_TOP: "1" } });
  expect(JSON.parse(stdout)).toEqual([{ count: 2, word: "cat" }]);
  expect((await toolbox("find dupes", { cwd })).stdout).toBe("");
});

test("finds duplicates", async () => {
  expect((await toolbox("find duplicates . sub", { cwd: folder(files) })).stdout).toBe("1\ta.txt\n1\tsub/copy.txt\n");
});

test("its arguments may come from a variable or the file", async () => {
  const cwd = folder({ ...files, "toolbox.json": '{"program": "true"}' });
  expect(await toolbox("find dupes", { cwd, env: { TOOLBOX_FOLDERS: "sub" } })).toMatchObject({
    exitCode: 0,
    stdout: "",
  });
  expect((await toolbox("time", { cwd })).exitCode).toBe(0);
});

test.each(["words gone", "time gone"])("%s is reported in one line", async (argv) => {
  expect(await toolbox(argv)).toEqual({
    exitCode: 1,
    stdout: "",
    stderr: expect.stringMatching(/^commands: .*gone.*\n$/),
  });
});

test("runs another program with its arguments untouched, and has its status", () => {
  const args = ["-n", "--help", "--", "", "a b", "--json"];
  expect(example("commands", ["time", "-n", "2", "printf", "[%s]", ...args])).toEqual({
    status: 0,
    stdout: "[-n][--help][--][][a b][--json]".repeat(2),
    stderr: expect.stringMatching(/^(\d+\.\d+ s\n){2}$/),
  });
  expect(example("commands", ["time", "sh", "-c", "exit 7"]).status).toBe(7);
});

test.each(["SIGINT", "SIGTERM"])("on %s it ends that program, waits for it, and starts no more", async (signal) => {
  const slow =
    'process.on("SIGTERM", () => setTimeout(() => process.exit(), 50)); console.log(process.pid); setInterval(() => {}, 1e3)';
  const { child, printed, ended } = start(process.execPath, [
    join(ROOT, "examples/commands"),
    "time",
    "-n",
    "3",
    process.execPath,
    "-e",
    slow,
  ]);
  const [pid] = await printed(/\d+/);
  child.kill(signal);
  expect(await ended).toEqual({ end: signal, stdout: `${pid}\n`, stderr: expect.stringMatching(/^[\d.]+ s\n$/) });
  expect(() => process.kill(Number(pid), 0)).toThrow("ESRCH");
});
