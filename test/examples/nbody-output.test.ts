// Nothing is lost in silence.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exec, folder, has } from "../support.js";
import { nbody, PROGRAM, result } from "./nbody.js";

const sh = (line, cwd) => exec("sh", ["-c", line, "sh", PROGRAM], { cwd });

test.each(["--format csv > out", "--format json > out", "-o out.csv"])(
  "%s fails when the file cannot grow",
  (flags) => {
    const { status, stderr } = sh(`ulimit -f 8; "$1" -n 200 --steps 0 ${flags}`, folder());
    expect([status, stderr]).toEqual([1, expect.stringContaining("the file would pass the size limit")]);
  },
);

test("a notice to a closed stderr does not end the run", async () => {
  const cwd = folder();
  const child = spawn(process.execPath, [PROGRAM, "-i", "-", "-o", "s.csv"], { cwd });
  child.stderr.destroy();
  child.stdin.end("x,y,vx,vy,m,extra\n1,2,0,0,5,6");
  expect(await once(child, "exit")).toEqual([0, null]);
  expect(readFileSync(join(cwd, "s.csv"), "utf8")).toContain("0,1,2,0,0,0,0,5");
});

test.each([
  "--config c.json -o c.json",
  "--config=./c.json --config other.json -o link.json",
  "--config c.json --plot link.svg",
])("%s leaves the config as it is", (argv) => {
  const cwd = folder({ "c.json": "{}", "other.json": "{}" });
  for (const name of ["link.json", "link.svg"]) symlinkSync("c.json", join(cwd, name));
  expect(nbody(argv, { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("would overwrite the config file"),
  });
  expect(readFileSync(join(cwd, "c.json"), "utf8")).toBe("{}");
});

const ID = "\x1b[2J\x9b\u202e";
const FILES = { "b.json": JSON.stringify([{ id: ID, x: 0, y: 0, vx: 0, vy: 0, m: 1 }]) };

test("JSON escapes an id's control characters, and keeps them", () => {
  const cwd = folder(FILES);
  expect(nbody("-i b.json --format json", { cwd }).stdout).toContain('"\\u001b[2J\\u009b\\u202e"');
  expect(result("-i b.json", { cwd }).bodies[0].id).toBe(ID);
});

test.skipIf(!has("script") || process.platform !== "linux")("CSV escapes them for a terminal alone", () => {
  const cwd = folder(FILES);
  expect(sh(`script -qec "'$1' -i b.json --format csv" /dev/null`, cwd).stdout).toContain(
    "\n\\u001b[2J\\u009b\\u202e,0",
  );
  expect(nbody("-i b.json --format csv", { cwd }).stdout).toContain(`\n${ID},0`);
});

test.each([
  ["", /^preset +jovian +default\nbodies +\(unset\)/],
  ["-n 5", /^preset +plummer +default\nbodies +5 /],
  ["--preset plummer", /^preset +plummer +argv --preset\nbodies +256 +default/],
  ["-i b.csv", /^preset +\(unset\)/],
])("--print-config shows the preset that %j runs", (argv, lines) => {
  expect(nbody(`${argv} --print-config`).stdout).toMatch(lines);
});
