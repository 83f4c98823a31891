import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { example, exec, ROOT } from "../support.js";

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
