// Each script in app/ asserts for itself, in Node for Windows.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { ROOT, writeFiles } from "../support.js";
import { available } from "../terminal.js";
import { WINDOWS_NODE } from "../tools.mjs";
import { setUpWine } from "./wine.js";

describe.skipIf(!available("wine", "unshare", WINDOWS_NODE))("on Windows", () => {
  let wine = null;
  beforeAll(() => {
    wine = setUpWine();
  }, 300_000);
  afterAll(() => {
    wine?.stop();
    if (wine) rmSync(wine.home, { recursive: true, force: true });
  });

  test.each(["name", "quotes", "paths", "variables", "endings"])("%s", async (name) => {
    expect(await wine.start(`${name}.mjs`).ended).toEqual({ status: 0, printed: "checked on win32\n" });
  });

  test("Ctrl-C runs the after hooks, and gives status 130", async () => {
    const { child, printed, ended } = wine.start("tool.mjs", "wait");
    await vi.waitFor(() => expect(printed()).toContain("ready"), { timeout: 60_000 });
    child.kill("SIGINT");
    expect(await ended).toEqual({ status: 130, printed: "ready\nafter AbortError\nexit 130\n" });
  });

  test("an example starts through node", async () => {
    writeFiles(wine.cwd, { "examples/package.json": '{"type": "module"}' });
    for (const path of ["examples/dist", "examples/nbody-cli"])
      cpSync(join(ROOT, path), join(wine.cwd, path), { recursive: true });
    const { status, printed } = await wine.start("examples\\nbody-cli", "--format", "json", "-o", "end.csv").ended;
    expect([status, JSON.parse(printed).energy.initial]).toEqual([0, expect.closeTo(-0.169075164, 8)]);
  });

  test("cmd runs the script of npm run service, with its arguments", async () => {
    const { service } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).scripts;
    writeFiles(wine.cwd, {
      "examples/nbody-service/prepare.mjs": 'console.log("prepared")',
      "examples/nbody-service/dist/main.js": "console.log(process.argv.slice(2))",
      "service.mjs": `import { execSync } from "node:child_process";
import { dirname } from "node:path";
process.env.PATH += ";" + dirname(process.execPath);
process.stdout.write(execSync(${JSON.stringify(`${service} keys list`)}));`,
    });
    expect(await wine.start("service.mjs").ended).toEqual({ status: 0, printed: "prepared\n[ 'keys', 'list' ]\n" });
  });
});
