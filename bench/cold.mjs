import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import module from "node:module";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { npm } from "../test/tools.mjs";
import { ARGV, PROGRAMS } from "./programs.mjs";
import { interleave, median, printTable } from "./stats.mjs";

const ROUNDS = 41;
const PACKAGES = [
  "commander",
  "commander-15",
  "yargs",
  "citty",
  "mri",
  "@optique",
  "@stricli",
  "gunshi",
  "zod",
  "valibot",
  "@valibot",
];

/** Unpacks our tarball into `folder`, and links it and each peer alike. */
function install(folder) {
  const tarball = execFileSync(...npm("pack", "--silent", "--ignore-scripts", "--pack-destination", folder), {
    encoding: "utf8",
  });
  execFileSync("tar", ["xzf", tarball.trim()], { cwd: folder });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(join(folder, "package"), join(folder, "node_modules/zargs-ts"));
  for (const name of PACKAGES) {
    symlinkSync(resolve("node_modules", name), join(folder, "node_modules", name));
  }
  for (const file of ["programs.mjs", "cold-child.mjs"]) cpSync(join("bench", file), join(folder, file));
  // What a bundler keeps of an app: the library, and the parts of zod that the program uses.
  for (const [name, from, extra] of [
    ["zod", "zod", ""],
    ["zod-mini", "zod/mini", "_default,"],
  ]) {
    const contents = `export { defineConfig, parse } from "zargs-ts";
export { ${extra} array, boolean, enum, number, object, string } from "${from}";`;
    const outfile = join(folder, `bundled-${name}.mjs`);
    buildSync({ stdin: { contents, resolveDir: folder }, outfile, bundle: true, minify: true, format: "esm" });
  }
}

function start(folder, name, variables) {
  const env = { ...process.env, ...variables, PROGRAM: name };
  return JSON.parse(execFileSync(process.execPath, ["cold-child.mjs", ...ARGV], { cwd: folder, env }));
}

async function compareParsers(folder) {
  const samples = await interleave(
    ROUNDS,
    Object.fromEntries(Object.keys(PROGRAMS).map((name) => [name, () => start(folder, name)])),
  );
  const of = (name, part) => median(samples[name].map(part));
  printTable(
    `Cold start, in ms (median of ${ROUNDS} processes)`,
    ["Parser", "Its import", "The schema's imports", "Declare and parse", "Total", "Of commander 15"],
    Object.keys(PROGRAMS).map((name) => {
      const total = of(name, (each) => each.total);
      const commander = of(PROGRAMS[name].require ? "commander 15, by require" : "commander 15", (each) => each.total);
      const schema = of(name, ({ others }) => others);
      return [
        name,
        of(name, ({ first }) => first),
        schema || "",
        of(name, (t) => t.total - t.first - t.others),
        total,
        total / commander,
      ];
    }),
  );
}

/** The first round fills the cache, and the median leaves that round out. */
async function compareCompileCache(folder) {
  const names = Object.keys(PROGRAMS).filter((name) => /^(zargs-ts|commander)/.test(name) && !PROGRAMS[name].require);
  const tasks = {};
  for (const name of names) {
    tasks[name] = () => start(folder, name).total;
    tasks[`${name}, cached`] = () => start(folder, name, { NODE_COMPILE_CACHE: join(folder, "cache") }).total;
  }
  const samples = await interleave(ROUNDS, tasks);
  printTable(
    `Cold start with Node's compile cache, in ms (median of ${ROUNDS} processes)`,
    ["Parser", "Without the cache", "With it", "Ratio"],
    names.map((name) => {
      const [plain, cached] = [median(samples[name]), median(samples[`${name}, cached`])];
      return [name, plain, cached, cached / plain];
    }),
  );
}

export default async function cold(folder) {
  install(folder);
  await compareParsers(folder);
  if (module.enableCompileCache) await compareCompileCache(folder);
}
