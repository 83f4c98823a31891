import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { exec, folder } from "../support.js";
import { available, openTerminal } from "../terminal.js";
import { nbody, PROGRAM, result } from "./nbody.js";

test("with no flags it runs a preset and prints a table", () => {
  expect(nbody("")).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^jovian: 5 bodies.*energy +-0.169075164 +-0.169087605/s),
    stderr: "",
  });
});

test("a preset supplies only what the user did not give", () => {
  expect(
    result("--preset figure-eight --gravity 6.6743e-11 --integrator euler", { env: { NBODY_STEPS: "2" } }),
  ).toMatchObject({
    steps: 2,
    physics: { dt: 6.32591398e-4, gravity: 6.6743e-11, softening: 0, integrator: "euler" },
  });
});

test.each([
  ["-n 100001", "from 1 to 100000"],
  ["--preset jovian -n 9", "goes with --preset plummer"],
  ["--preset jovian -i a.csv", "cannot be used with"],
  ["--report energy,momentun", "did you mean momentum?"],
  ["-o state.txt", "must end in .csv or .json"],
  ["--dt 0", "above 0"],
])("%s is a usage error", (argv, words) => {
  expect(nbody(argv)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});

test("with csv, stdout is only the state, and a report goes to stderr", () => {
  expect(nbody("--format csv --report momentum")).toMatchObject({
    stdout: nbody("--format csv").stdout,
    stderr: expect.stringContaining("momentum"),
  });
});

test.each(["", "--preset figure-eight --steps 7", "-n 9 --seed 4 --dt 0.001 --report virial", "-i s.csv --gravity 2"])(
  "a printed config gives the same run: %j",
  (argv) => {
    const cwd = folder({ "s.csv": "x,y,vx,vy,m\n0,0,0,1,1\n3,0,0,0,2" });
    const printed = nbody(`${argv} --print-config=json`, { cwd }).stdout;
    expect(result("--config c.json", { cwd: folder({ "c.json": printed }) })).toEqual(result(argv, { cwd }));
  },
);

test("a closed pipe is no error", () => {
  const line = '"$0" -n 3000 --steps 0 --format csv | head -n 1';
  expect(exec("bash", ["-o", "pipefail", "-c", line, PROGRAM])).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^id,.*\n$/),
    stderr: "",
  });
});

describe("--plot", () => {
  function plot(argv) {
    const cwd = folder();
    result(`${argv} --plot p.svg`, { cwd });
    return readFileSync(join(cwd, "p.svg"), "utf8");
  }

  test("draws each body of the figure-eight along the whole eight", () => {
    const trails = [...plot("--preset figure-eight").matchAll(/<path d="([^"]+)"[^>]*opacity/g)].map(
      ([, path]) => path,
    );
    expect(trails).toHaveLength(3);
    for (const trail of trails) {
      const xs = [...trail.matchAll(/L([\d.]+) /g)].map(([, x]) => Number(x));
      expect([Math.min(...xs), Math.max(...xs), trail.split("M").length]).toEqual([48, 752, 2]);
    }
  });

  test("stays small in a long run, with dots where a line would cut across an orbit", () => {
    const svg = plot("--steps 3000000");
    expect(svg.length).toBeLessThan(500_000);
    expect(svg.split("M").length).toBeGreaterThan(5000);
  });

  test("copes with one body at rest", () => {
    expect(plot("-n 1")).not.toMatch(/NaN|Infinity/);
  });

  test("has no `opacity`, on which resvg aborts", () => {
    expect(plot("-n 256 --steps 2") + plot("--steps 2")).not.toMatch(/\sopacity=/);
  });
});

describe.skipIf(!available("tmux"))("on a terminal", () => {
  test("a long run shows its progress, and Ctrl-C stops it after a whole step with the output written", async () => {
    const cwd = folder();
    const flags = "-n 800 --threads 2";
    const line = `trap : INT; "$0" "$1" ${flags} --steps 1e9 -o stopped.json; echo "exit $?"; sleep 60`;
    const terminal = openTerminal(["sh", "-c", line, process.execPath, PROGRAM], { cwd });
    onTestFinished(terminal.close);
    await terminal.waitFor(/0%, .* left, step \d+ of 1000000000/);
    terminal.press("C-c");
    await terminal.waitFor(/exit 130/);
    expect(terminal.screen()).not.toContain("left");
    const [, steps] = /stopped after (\d+) of/.exec(terminal.screen());
    result(`${flags} --steps ${steps} -o whole.json`, { cwd });
    expect(readFileSync(join(cwd, "stopped.json"), "utf8")).toBe(readFileSync(join(cwd, "whole.json"), "utf8"));
  });
});
