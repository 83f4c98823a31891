import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exec, folder, ROOT } from "../../../test/support.js";
import { command, start } from "./support.js";

const HOME = join(import.meta.dirname, "..");

test.each(["--help", "work --help", "keys create --help", "--print-config"])(
  "%s loads no database or server",
  async (argv) => {
    const root = folder({ "package.json": '{"type":"module"}' });
    cpSync(join(HOME, "dist"), join(root, "dist"), { recursive: true });
    mkdirSync(join(root, "node_modules"));
    for (const name of ["zargs-ts", "zod"])
      symlinkSync(join(HOME, "node_modules", name), join(root, "node_modules", name));
    const result = await command(argv, {}, { command: [process.execPath, join(root, "dist/main.js")] });
    expect(result).toEqual({ status: 0, stdout: expect.stringContaining("data-dir"), log: "" });
  },
);

test("settings come from .env too", async () => {
  const cwd = folder({ ".env": "DATABASE_URL=postgres://u:hunter2@127.0.0.1/db\nNBODY_SERVICE_JOBS=3\n" });
  const { stdout } = await command("--print-config", {}, { cwd });
  expect(stdout).toMatch(/database-url +\(secret\) +env DATABASE_URL in .env:1.*jobs +3 /s);
});

test.each([
  ["work", "work needs a PostgreSQL server"],
  ["--jobs 0", "--jobs 0 needs a PostgreSQL server"],
  ["--body-limit 1GiB", "a size such as"],
  ["--analysis-url ftp://127.0.0.1", "http or https"],
  ["work --port 1", "--port"],
])("%s is a usage error", async (argv, words) => {
  expect(await command(argv, {})).toMatchObject({ status: 2, log: expect.stringContaining(words) });
});

test("the manual's walk-through replays", async () => {
  const page = readFileSync(join(ROOT, "docs/nbody-service.md"), "utf8");
  const steps = [.../^```shell\n(.*?)^```$/ms.exec(page)[1].matchAll(/^\$ ((?:.*\\\n)*.*)\n((?:[^$].*\n)*)/gm)];
  expect(steps.length).toBeGreaterThan(5);
  const { url } = await start("", {});
  const cwd = folder();
  symlinkSync(join(ROOT, "examples"), join(cwd, "examples"));
  const script = steps.map(([, line]) => line.replaceAll("localhost:8080", url)).join("\n");
  const general = (text) => text.replace(/[\da-f]{8}(-[\da-f]+){4}|\d{4}-[\d-]+T[\d:.]+Z/g, "…");
  const { stdout, stderr } = exec("bash", ["-e", "-c", script], { cwd });
  expect([general(stdout), stderr]).toEqual([steps.map(([, , output]) => output).join(""), ""]);
});
