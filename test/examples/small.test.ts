import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { example, exec, folder, ROOT, utf16 } from "../support.js";

test.each(["nbody-cli", "multi-module", "file-processor", "commands"])("%s is an executable with help", (name) => {
  expect(exec(join(ROOT, "examples", name), ["--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Usage: ${name} `),
  });
});

test("file-processor prints its settings, and says that this is all", () => {
  const [notice, ...json] = example(
    "file-processor",
    "-vi a.csv -o b --format xml --max-size 2048 --tags x,y",
  ).stdout.split("\n");
  expect(notice).toContain("only prints");
  expect(JSON.parse(json.join(""))).toEqual({
    input: "a.csv",
    output: "b",
    verbose: true,
    format: "xml",
    maxSize: 2048,
    tags: ["x", "y"],
  });
});

describe("multi-module", () => {
  test("gives each module its flags, and all of them --verbose", () => {
    expect(example("multi-module", "--volume 30 -v --no-vsync --muted --config-file e.ini").stdout).toBe(
      `graphics: {"resolution":"1920x1080","fullscreen":false,"vsync":false,"verbose":true}
audio: {"volume":30,"muted":true,"verbose":true}
engine: {"logLevel":"info","configFile":"e.ini","verbose":true}
`,
    );
  });

  test("has the late module in its help and its errors", () => {
    expect(example("multi-module", "--log-level loud --help").stdout).toContain("--volume");
    expect(example("multi-module", "--volume 110")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("from 0 to 100"),
    });
  });
});

describe("commands", () => {
  const files = {
    "a.txt": "The cat, the café; THE cat.",
    "b.txt": utf16("café cat"),
    "sub/copy.txt": "The cat, the café; THE cat.",
  };

  test("counts words, with settings from argv, env and a file", () => {
    const cwd = folder({ ...files, "toolbox.json": '{"ignore":["The"],"min-size":1000}' });
    expect(example("commands", "words a.txt b.txt", { cwd }).stdout).toBe("3\tcat\n2\tcafé\n");
    expect(JSON.parse(example("commands", "-j words a.txt", { cwd, env: { TOOLBOX_TOP: "1" } }).stdout)).toEqual([
      { count: 2, word: "cat" },
    ]);
    expect(example("commands", "find dupes", { cwd }).stdout).toBe("");
  });

  test("finds duplicates", () => {
    expect(example("commands", "find duplicates . sub", { cwd: folder(files) }).stdout).toBe(
      "1\ta.txt\n1\tsub/copy.txt\n",
    );
  });

  test("its arguments still come from a variable or the file", () => {
    const cwd = folder({ ...files, "toolbox.json": '{"program": "true"}' });
    expect(example("commands", "find dupes", { cwd, env: { TOOLBOX_FOLDERS: "sub" } })).toMatchObject({
      status: 0,
      stdout: "",
    });
    expect(example("commands", "time", { cwd }).status).toBe(0);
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

  test("reports a missing file in one line", () => {
    expect(example("commands", "words gone.txt")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^commands: .*gone.txt'\n$/),
    });
  });
});
