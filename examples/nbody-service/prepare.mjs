// Installs and builds the service, unless that is done already. It prints only to stderr.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { buildSync } from "esbuild";

const here = (path) => join(import.meta.dirname, path);
const KERNEL = here("../dist/gravity.wasm");
const LOCK = here(".preparing");

function npm(folder, ...args) {
  execFileSync("npm", [...args, "--prefix", folder, "--loglevel=error"], { cwd: folder, stdio: ["ignore", 2, 2] });
}

function isStale(product, ...sources) {
  const made = statSync(product, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const filesIn = (path) =>
    statSync(path).isDirectory() ? readdirSync(path, { recursive: true }).map((name) => join(path, name)) : [path];
  return sources.flatMap(filesIn).some((file) => statSync(file).mtimeMs > made);
}

function install() {
  const stamp = here("node_modules/.installed");
  const lock = readFileSync(here("package-lock.json"), "utf8");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lock) return;
  console.error("Installing nbody-service's packages");
  // No package needs its scripts, and the linked library's would build it once more.
  npm(here("."), "ci", "--ignore-scripts", "--include=dev", "--no-audit", "--no-fund");
  writeFileSync(stamp, lock);
}

function build() {
  if (!existsSync(KERNEL)) npm(here("../.."), "run", "build");
  const stamp = here("dist/gravity.wasm");
  if (!isStale(stamp, here("src"), here("../nbody"), KERNEL)) return;
  // Old chunks stay, since a running instance may still load one.
  buildSync({
    entryPoints: { main: here("src/main.ts"), leg: here("src/engine/leg.ts") },
    outdir: here("dist"),
    bundle: true,
    splitting: true,
    packages: "external",
    format: "esm",
    platform: "node",
    target: "node20",
  });
  copyFileSync(KERNEL, stamp);
}

/** Instances that start together take turns. The file of one that has died is taken away. */
function takeTurn() {
  try {
    writeFileSync(LOCK, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (error.code !== "EEXIST") throw error;
  }
  try {
    process.kill(Number(readFileSync(LOCK, "utf8")), 0);
  } catch (error) {
    if (error.code === "ESRCH") rmSync(LOCK, { force: true });
  }
  return false;
}

while (!takeTurn()) await setTimeout(50);
try {
  install();
  build();
} finally {
  rmSync(LOCK, { force: true });
}
