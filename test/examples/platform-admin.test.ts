import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli } from "zargs-ts/testing";
import { main } from "../../examples/platform/apps/admin/program.js";
import { folder, words } from "../support.js";

const admin = (argv, cwd, env = {}) => runCli(words(argv), { main, cwd, env });
const KEY = "ab".repeat(32);

test("commander's help has the packages' flags", async () => {
  const { stdout, exitCode } = await admin("--help", folder());
  expect([stdout, exitCode]).toEqual([expect.stringMatching(/--log-level.*--store-dir.*--store-key.*keygen/s), 0]);
});

test("a note is read back, with commander's own option beside the store's", async () => {
  const cwd = folder();
  expect(await admin("put todo milk --store-dir notes --log-level warn", cwd)).toEqual({
    stdout: "",
    stderr: "",
    exitCode: 0,
  });
  expect((await admin("--store-dir notes show -u todo", cwd)).stdout).toBe("MILK\n");
  expect(await admin("show todo", cwd)).toMatchObject({ stderr: "error: there is no such note\n", exitCode: 1 });
});

test("a key from keygen encrypts, and no other opens the note", async () => {
  const cwd = folder();
  const env = { PLATFORM_STORE_KEY: (await admin("keygen", cwd)).stdout.trim() };
  await admin("put todo müsli", cwd, env);
  expect(readFileSync(join(cwd, ".platform-data/note-todo.json"), "utf8")).not.toContain("sli");
  expect((await admin("show todo", cwd, env)).stdout).toBe("müsli\n");
  expect((await admin("show todo", cwd)).stderr).toContain("the store has no key");
  expect((await admin("show todo", cwd, { PLATFORM_STORE_KEY: KEY })).stderr).toContain("another key");
});

test.each([
  ["put ../todo milk", "a note's name has"],
  ["show todo --store-key hunter2", "--store-key"],
])("%s ends as commander's errors do, and shows no secret", async (argv, cause) => {
  const { stderr, exitCode } = await admin(argv, folder());
  expect([stderr, exitCode]).toEqual([expect.stringContaining(cause), 1]);
  expect(stderr).not.toContain("hunter2");
});
