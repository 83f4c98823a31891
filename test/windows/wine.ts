// Runs scripts in Node for Windows, under Wine, beside the package as npm would install it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, cpSync, existsSync, mkdirSync, mkdtempSync, openSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "vitest";
import { exec, ROOT } from "../support.js";
import { npm, WINDOWS_NODE } from "../tools.mjs";

/** In a network namespace of its own, Wine reaches nothing. */
const OFFLINE = ["--net", ...(process.getuid?.() === 0 ? [] : ["--map-current-user"])];

export function setUpWine() {
  const home = mkdtempSync(join(tmpdir(), "zargs-wine-"));
  const cwd = join(home, "app");
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    LC_ALL: "C.UTF-8",
    WINEPREFIX: join(home, "prefix"),
    WINEDEBUG: "-all",
    WINEDLLOVERRIDES: "mscoree,mshtml=;winemenubuilder.exe,winedbg.exe=d",
  };
  const succeed = (...args) => {
    const result = exec(...args);
    expect(result.status, result.stderr).toBe(0);
    return result.stdout;
  };
  succeed("unshare", [...OFFLINE, "sh", "-c", "wine wineboot -i && wine winecfg -v win10 && wineserver -w"], { env });

  cpSync(join(import.meta.dirname, "app"), cwd, { recursive: true });
  const installed = join(cwd, "node_modules/zargs-ts");
  mkdirSync(installed, { recursive: true });
  const tarball = succeed(...npm("pack", "--silent", "--ignore-scripts", "--pack-destination", home), { cwd: ROOT });
  succeed("tar", ["xzf", join(home, tarball.trim()), "--strip-components=1"], { cwd: installed });

  /** Under Wine, Node cannot use a Unix pipe, so its streams are files. */
  function start(...args) {
    const log = join(mkdtempSync(join(home, "log-")), "printed");
    const file = openSync(log, "a");
    const options = { cwd, env, stdio: ["ignore", file, file], timeout: 100_000, killSignal: "SIGKILL" };
    const child = spawn("unshare", [...OFFLINE, "wine", WINDOWS_NODE, ...args], options);
    closeSync(file);
    const printed = () => (existsSync(log) ? readFileSync(log, "utf8") : "");
    return { child, printed, ended: once(child, "exit").then(([status]) => ({ status, printed: printed() })) };
  }
  return { home, cwd, start, stop: () => exec("wineserver", ["-k"], { env }) };
}
