// Installs and builds the service, unless that is done already. It prints only to stderr.
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

const here = (path) => join(import.meta.dirname, path);
const KERNEL = here("../dist/gravity.wasm");
const INSTALLED = here("node_modules/.installed");
/** The last file that a build writes. */
const BUILT = here("dist/gravity.wasm");
const LOCK = here(".preparing");
/** The lock's holder touches it every second. A process id would not do, since ids are used again. */
const ABANDONED_MS = 10_000;

async function npm(folder, ...args) {
  // On Windows npm is a batch file, which only a shell can start.
  const child = spawn(`npm ${args.join(" ")} --prefix . --loglevel=error`, {
    shell: true,
    cwd: folder,
    stdio: ["ignore", 2, 2],
  });
  const [status] = await once(child, "exit");
  if (status !== 0) throw new Error(`npm ${args[0]} failed`);
}

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const lockFile = () => readFileSync(here("package-lock.json"), "utf8");
const isInstalled = () => existsSync(INSTALLED) && readFileSync(INSTALLED, "utf8") === lockFile();

function isBuilt() {
  const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  const sources = [KERNEL, ...[here("src"), here("../nbody")].filter(existsSync).flatMap(filesIn)];
  return existsSync(BUILT) && sources.every((file) => modified(file) <= modified(BUILT));
}

async function install() {
  console.error("Installing nbody-service's packages");
  // No package needs its scripts, and the linked library's would build it once more.
  await npm(here("."), "ci", "--ignore-scripts", "--include=dev", "--no-audit", "--no-fund");
  writeFileSync(INSTALLED, lockFile());
}

async function build() {
  if (!existsSync(KERNEL)) await npm(here("../.."), "run", "build");
  // Old chunks stay, since a running instance may still load one.
  await (await import("esbuild")).build({
    entryPoints: {
      main: here("src/main.ts"),
      leg: here("src/engine/leg.ts"),
      "env-example": here("src/env-example.ts"),
    },
    outdir: here("dist"),
    bundle: true,
    splitting: true,
    packages: "external",
    format: "esm",
    platform: "node",
    target: "node20",
  });
  copyFileSync(KERNEL, BUILT);
}

/** Instances that start together take turns. */
async function waitForTurn() {
  for (;;) {
    try {
      return writeFileSync(LOCK, "", { flag: "wx" });
    } catch (error) {
      if (error.code !== "EEXIST") throw error;
    }
    const touched = modified(LOCK);
    if (touched && Math.abs(Date.now() - touched) > ABANDONED_MS) rmSync(LOCK, { force: true });
    else await setTimeout(50);
  }
}

async function prepare() {
  await waitForTurn();
  const heartbeat = setInterval(() => existsSync(LOCK) && utimesSync(LOCK, new Date(), new Date()), 1000);
  try {
    if (!isInstalled()) await install();
    if (!isBuilt()) await build();
  } finally {
    clearInterval(heartbeat);
    rmSync(LOCK, { force: true });
  }
}

try {
  if (!isInstalled() || !isBuilt()) await prepare();
} catch (error) {
  if (error.path !== LOCK || !["EROFS", "EACCES", "EPERM"].includes(error.code)) throw error;
  // Copying into an image changes the files' dates, so a build there may only look stale.
  const canStart = isInstalled() && existsSync(BUILT);
  console.error(
    `nbody-service's folder is read-only, so ${canStart ? "the build that is there is used" : "it cannot be built"}`,
  );
  process.exitCode = canStart ? 0 : 1;
}
