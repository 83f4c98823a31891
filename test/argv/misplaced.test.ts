// A command's own flag before its name, where unknown flags are passed on.
import { describe, expect, test } from "vitest";
import { flag } from "zargs-ts";
import { app } from "../support.js";

const defaults = { dryRun: flag(false, { short: "n" }), jobs: 1, quiet: flag(0, { count: true }) };
const GLOBAL = { defaults: { verbose: flag(false, { short: "v" }) } };

async function outcome(argv, setup) {
  const { run, rest, warnings } = app(GLOBAL, argv, setup);
  return run().then(
    (ran) => ({ ran, rest: rest(), warnings }),
    ({ message }) => message,
  );
}

describe.each([
  ["the command", { commands: [{ name: "exec", allowUnknown: true, defaults }, "build"] }],
  ["the program", { program: { allowUnknown: true }, commands: [{ name: "exec", defaults }, "build"] }],
])("with allowUnknown on %s", (_, setup) => {
  test.each([
    ["--dry-run exec rm x", "--dry-run"],
    ["--dry-run -v exec", "--dry-run"],
    ["--dry-run --other=1 exec", "--dry-run"],
    ["--dry-run=true exec", "--dry-run"],
    ["--no-dry-run exec", "--no-dry-run"],
    ["--quiet exec", "--quiet"],
    ["-vn exec", "-n"],
  ])("%s is an error", async (argv, typed) => {
    expect(await outcome(argv, setup)).toBe(`${typed} belongs to the command "exec"; put it after that`);
  });

  test("a flag with a value is passed on, with a warning", async () => {
    expect(await outcome("--jobs 2 exec make", setup)).toEqual({
      ran: "exec",
      rest: ["--jobs", "2", "make"],
      warnings: [expect.stringMatching(/^--jobs is passed on, since it comes before "exec"/)],
    });
  });

  test.each([
    ["--other=1 -v exec --dry-run rm", ["--other=1", "rm"]],
    ["exec rm -- --dry-run", ["rm", "--", "--dry-run"]],
  ])("%s runs quietly", async (argv, rest) => {
    expect(await outcome(argv, setup)).toEqual({ ran: "exec", rest, warnings: [] });
  });
});

test("another command's switch is passed on", async () => {
  const commands = [
    { name: "exec", defaults },
    { name: "wrap", allowUnknown: true },
  ];
  expect(await outcome("--dry-run -v wrap", { commands })).toEqual({ ran: "wrap", rest: ["--dry-run"], warnings: [] });
});
