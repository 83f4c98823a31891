import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { exec, folder, node, ROOT } from "../../../test/support.js";
import { freePort } from "./postgres.mjs";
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

test("the default wait ends before a proxy's usual 60 s", async () => {
  expect(JSON.parse((await command("--print-config=json", {})).stdout).wait).toBe(50);
});

test("serve and work log their settings once, without the secrets", async () => {
  const env = { DATABASE_URL: `postgres://u:hunter2@127.0.0.1:${await freePort()}/db`, NBODY_SERVICE_JOBS: "3" };
  for (const name of ["serve", "work"]) {
    const { log } = await command(`${name} --analysis-url http://127.0.0.1/?token=hunter2`, env);
    const [line, ...more] = log.match(/(?<=Z settings ).*/g);
    expect([more, log.includes("hunter2")]).toEqual([[], false]);
    expect(JSON.parse(line)).toContainEqual({
      name: "jobs",
      config: "queue",
      source: { kind: "env", name: "NBODY_SERVICE_JOBS" },
      value: 3,
    });
  }
});

test("each line of .env.example, uncommented, gives the default", async () => {
  const lines = readFileSync(join(HOME, ".env.example"), "utf8").replace(/^# (?=\w+=)/gm, "");
  const printed = (files) => command("--print-config=json", { PORT: "" }, { cwd: folder(files) });
  expect(lines).toContain("\nNBODY_SERVICE_WAIT=50\n");
  const [given, defaults] = [await printed({ ".env": lines }), await printed({})];
  const folderOfData = { "data-dir": expect.stringMatching(/\/\.nbody-data$/) };
  expect(JSON.parse(given.stdout)).toEqual({ ...JSON.parse(defaults.stdout), ...folderOfData });
});

test("the database's URL may be in a file, and no URL is printed", async () => {
  const cwd = folder({ url: "postgres://u:hunter2@127.0.0.1/db\n" });
  const argv = "--analysis-url http://127.0.0.1/in?token=hunter2 --print-config";
  const [text, json] = await Promise.all(
    [argv, `${argv}=json`].map((each) => command(each, { DATABASE_URL_FILE: "url" }, { cwd })),
  );
  expect(text.stdout).toMatch(/database-url +\(secret\) +env DATABASE_URL_FILE/);
  expect(text.stdout + json.stdout).not.toContain("hunter2");
});

describe("prepare.mjs", () => {
  /** A built service whose sources look newer than its build. */
  function staleCopy() {
    const root = folder({
      "service/src/main.ts": "",
      "service/src/env-example.ts": "",
      "service/src/engine/leg.ts": "",
      "service/dist/gravity.wasm": "",
      "dist/gravity.wasm": "",
    });
    const home = join(root, "service");
    for (const name of ["prepare.mjs", "package-lock.json"]) cpSync(join(HOME, name), join(home, name));
    cpSync(join(HOME, "package-lock.json"), join(home, "node_modules/.installed"));
    symlinkSync(join(ROOT, "node_modules"), join(root, "node_modules"));
    utimesSync(join(home, "dist/gravity.wasm"), 1, 1);
    return home;
  }

  test("takes over a lock that nobody touches, whoever has its process id now", () => {
    const home = staleCopy();
    writeFileSync(join(home, ".preparing"), String(process.pid));
    utimesSync(join(home, ".preparing"), 1, 1);
    expect(node(["prepare.mjs"], { cwd: home }).status).toBe(0);
    expect(["dist/main.js", ".preparing"].map((name) => existsSync(join(home, name)))).toEqual([true, false]);
  });

  test("lets a built service start from a read-only folder", () => {
    const home = staleCopy();
    chmodSync(join(home, ".."), 0o755);
    chmodSync(home, 0o555);
    // Permissions do not bind root.
    const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
    const result = node(["prepare.mjs"], { cwd: home, ...user });
    chmodSync(home, 0o755);
    expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining("read-only") });
  });
});

test.each([
  ["purge", "--older-than is required"],
  ["purge --older-than 30", "or 30d"],
  ["purge --older-than 1000000d", "at most 999999d"],
  ["--wait 61m", "at most 1h"],
  ["--wait 3601", "at most 1h"],
  ["--database-timeout 99ms", "at least 100ms"],
  ["--analysis-delay 0", "above 0"],
  ["work", "work needs a PostgreSQL server"],
  ["--jobs 0", "--jobs 0 needs a PostgreSQL server"],
  ["--body-limit 1GiB", "a size such as"],
  ["--analysis-url ftp://127.0.0.1", "http or https"],
  ["work --port 1", "--port"],
])("%s is a usage error", async (argv, words) => {
  expect(await command(argv, {})).toMatchObject({ status: 2, log: expect.stringContaining(words) });
});

test("the manual's walk-through replays", async () => {
  const page = readFileSync(join(ROOT, "examples/nbody-service/README.md"), "utf8");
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
