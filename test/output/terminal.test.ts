import { describe, expect, onTestFinished, test } from "vitest";
import { example, ROOT } from "../support.js";
import { available, openTerminal } from "../terminal.js";

const ESCAPE = "\x1b[";

test("piped help is 80 wide and plain, unless FORCE_COLOR is set", () => {
  const { stdout } = example("nbody-cli", "--help", { env: { COLUMNS: "200" } });
  expect(Math.max(...stdout.split("\n").map((line) => line.length))).toBeLessThanOrEqual(80);
  expect(stdout).not.toContain(ESCAPE);
  expect(example("nbody-cli", "--help", { env: { FORCE_COLOR: "1" } }).stdout).toContain(ESCAPE);
  expect(example("nbody-cli", "--help", { env: { FORCE_COLOR: "0" } }).stdout).toBe(stdout);
});

describe.skipIf(!available("tmux"))("on a terminal", () => {
  test("an error breaks between words", async () => {
    const terminal = openTerminal(["sh", "-c", '"$0" examples/multi-module --volume 110; sleep 60', process.execPath], {
      cwd: ROOT,
      columns: 60,
    });
    onTestFinished(terminal.close);
    await terminal.waitFor(/Try/);
    expect(terminal.screen()).toContain('expected a whole number from 0 to\n  100, got "110"\n');
  });

  test.each([
    [60, {}, true],
    [120, { NO_COLOR: "1" }, false],
    [80, { NODE_DISABLE_COLORS: "1" }, false],
  ])("help fills %i columns, with %j", async (columns, env, colored) => {
    const terminal = openTerminal(
      ["sh", "-c", '"$0" examples/nbody-cli --help; echo end.; sleep 60', process.execPath],
      { cwd: ROOT, env, columns },
    );
    onTestFinished(terminal.close);
    await terminal.waitFor(/end\./);
    const [help] = terminal.screen("-J").split("Examples:");
    const widest = Math.max(...help.split("\n").map((line) => line.trimEnd().length));
    expect([widest <= columns, widest > columns - 5, terminal.screen("-e").includes(ESCAPE)]).toEqual([
      true,
      true,
      colored,
    ]);
  });
});
