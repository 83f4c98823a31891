// --trajectory.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { start } from "../process.mjs";
import { folder } from "../support.js";
import { nbody, PROGRAM, result } from "./nbody.js";

function trajectory(flags, input) {
  const cwd = folder();
  const end = result(`${flags} --trajectory t.csv`, { cwd, input });
  const [header, ...lines] = readFileSync(join(cwd, "t.csv"), "utf8").trimEnd().split("\n");
  const rows = lines.map((line) => line.split(","));
  return { end, header, lines, rows, times: [...new Set(rows.map(([time]) => Number(time)))] };
}

test.each([
  ["--dt 1e-2 --steps 10 --samples 4", [0, 0.03, 0.05, 0.08, 0.1]],
  ["--dt 0.125 --steps 2", [0, 0.125, 0.25]],
  ["--steps 0", [0]],
  ["--integrator adaptive --duration 0", [0]],
  ["--integrator adaptive --duration 100 --samples 4", [0, 25, 50, 75, 100]],
  ["--integrator adaptive --duration 0.1 --samples 3", [0, 0.1 / 3, 0.2 / 3, 0.1]],
])("%s gives each body at the times %j", (flags, expected) => {
  const { times, rows } = trajectory(flags);
  expect([times, rows.length]).toEqual([expected, 5 * expected.length]);
});

test.each(["--steps 2500", "--integrator adaptive --duration 25"])(
  "with %s it has the start and 1,000 states, ends at the result, and changes no bit",
  (flags) => {
    const { header, lines, times, end } = trajectory(flags);
    const state = (more) => nbody(`${more} --format csv`).stdout.trimEnd().split("\n");
    const [columns, ...final] = state(flags);
    expect([header, times.length, end]).toEqual([`time,${columns}`, 1001, result(flags)]);
    expect(lines.slice(0, 5)).toEqual(
      state("--steps 0")
        .slice(1)
        .map((row) => `0,${row}`),
    );
    expect(lines.slice(-5)).toEqual(final.map((row) => `25,${row}`));
  },
);

test("a sample inside an adaptive step is on the orbit, and an id stays text", () => {
  const input = "id,x,y,vx,vy,m\nsun,0,0,0,0,1\n=1+1,1,0,0,1,0\n";
  const { rows } = trajectory("-i - --gravity 1 --softening 0 --integrator adaptive --duration 7", input);
  const misses = rows
    .filter(([, id]) => id === "'=1+1")
    .map(([t, , x, y, , vx]) => Math.hypot(x - Math.cos(t), y - Math.sin(t), Number(vx) + Math.sin(t)));
  expect(misses).toHaveLength(1001);
  expect(Math.max(...misses)).toBeLessThan(1e-11);
});

test("it is written as the run goes, beside an old file, which stays until the end", async () => {
  const cwd = folder({ "t.csv": "old" });
  const flags = "--steps 1e12 --samples 1e9 --trajectory t.csv".split(" ");
  const { child, ended } = start(process.execPath, [PROGRAM, ...flags], { cwd });
  const sizeOf = (name) => statSync(join(cwd, name), { throwIfNoEntry: false })?.size ?? 0;
  await vi.waitUntil(() => readdirSync(cwd).some((name) => sizeOf(name) > 100_000), 20_000);
  expect(readFileSync(join(cwd, "t.csv"), "utf8")).toBe("old");
  child.kill("SIGTERM");
  expect([(await ended).end, readdirSync(cwd)]).toEqual([143, ["t.csv"]]);
  expect(readFileSync(join(cwd, "t.csv"), "utf8")).toMatch(/^time,[\s\S]*\n[\d.]+,4,.*\n$/);
});

test("a run that fails leaves the old file, and no other", () => {
  const cwd = folder({ "t.csv": "old" });
  expect(nbody("--dt 1e200 --trajectory t.csv", { cwd }).status).toBe(1);
  expect([readdirSync(cwd), readFileSync(join(cwd, "t.csv"), "utf8")]).toEqual([["t.csv"], "old"]);
});

test.each([
  ["--trajectory gone/t.csv", 1, "cannot write"],
  ["--trajectory t.csv -o ./t.csv", 2, "is the file of --output too"],
  ["--trajectory in.csv -i ./in.csv", 2, "would overwrite the input"],
  ["--trajectory -", 2, "needs a file"],
  ["--samples 5", 2, "--trajectory"],
  ["--trajectory t.csv --samples 0", 2, "--samples"],
])("%s is refused before the run", (flags, status, words) => {
  const cwd = folder();
  writeFileSync(join(cwd, "in.csv"), "x,y,vx,vy,m\n0,0,0,0,1\n");
  expect(nbody(flags, { cwd })).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(words) });
  expect(existsSync(join(cwd, "t.csv"))).toBe(false);
});
