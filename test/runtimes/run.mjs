// Installs the package as users do, and runs it on every runtime, compiler and zod that the README names.
// It needs the npm registry, so it is not part of `npm test`.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { buildSync } from "esbuild";
import { rollup } from "rollup";
import { blocksOf, replay } from "../docs/pages.mjs";
import { npm } from "../tools.mjs";
import { checkEndings, checkRunners } from "./endings.mjs";

const ROOT = resolve(import.meta.dirname, "../..");
const MOST_BYTES = 290_000;
const RUNTIMES = ["node@20.16.0", "node@22", "node@24", "node@latest", "bun@latest", "deno@latest"];
const COMPILERS = ["typescript@5.9", "typescript@latest"];
/** The oldest that keep every secret's mark. */
const STANDARDS = ["valibot", "@valibot/to-json-schema@1.8.0", "arktype@2.1.28"];
const ZODS = ["zod@4.1.13", "zod@latest"];

const temp = mkdtempSync(join(tmpdir(), "zargs-runtimes-"));
process.on("exit", () => rmSync(temp, { recursive: true, force: true }));
// Under `npm run`, these would make every install below act on this project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_local_prefix|package|lifecycle)/.test(name)),
);
Object.assign(env, { NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", DENO_DIR: join(temp, "deno"), DO_NOT_TRACK: "1" });

function sh(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  assert.equal(status, 0, `${command} ${args.join(" ")}\n${error ?? ""}${stdout}${stderr}`);
  return stdout.trim();
}

/** A new folder with the app's files and these packages. */
function install(...packages) {
  const folder = mkdtempSync(join(temp, "app-"));
  cpSync(join(import.meta.dirname, "app"), folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), "{}");
  writeFileSync(join(folder, "c.json"), Buffer.from('\ufeff{"name": "é", /* UTF-16 */}', "utf16le"));
  writeFileSync(join(folder, "args"), "--tags\na,b\n");
  writeFileSync(join(folder, ".env"), "APP_JOBS=3\r\n");
  sh(folder, ...npm("install", "--no-audit", "--no-fund", ...packages).flat());
  return folder;
}

function installed(folder, spec) {
  const [name] = spec.split("@");
  return `${name} ${JSON.parse(readFileSync(join(folder, "node_modules", name, "package.json"), "utf8")).version}`;
}

/** Bun's and Deno's makers publish on npm. Node's do not, so its build comes from conda-forge where that has it. */
function installRuntime(spec) {
  const [name, version] = spec.split("@");
  if (name === "node") {
    const home = join(temp, spec);
    const wanted = version === "latest" ? "nodejs" : `nodejs=${version}`;
    const create = ["create", "--yes", "--prefix", home, "--override-channels", "--channel", "conda-forge", wanted];
    if (spawnSync("micromamba", create, { env }).status === 0) {
      const bin = join(home, "bin/node");
      return { name, home, bin, title: `node ${sh(home, bin, "-p", "process.versions.node")} of conda-forge` };
    }
  }
  const home = install(spec);
  return { name, home, bin: join(home, "node_modules/.bin", name), title: `${installed(home, spec)} of npm` };
}

function checkApp(title, cwd, command, ...first) {
  const start = (argv) =>
    spawnSync(command, [...first, ...argv.split(" ")], { cwd, env: { ...env, APP_HOST: "h" }, encoding: "utf8" });
  const expect = (argv, status, stream, text) => {
    const result = start(argv);
    assert.ok(
      result.status === status && result[stream].includes(text),
      `${title}: ${argv}\n${result.error ?? ""}${result.stdout}${result.stderr}`,
    );
  };
  expect("show -p 1 --config c.json @args", 0, "stdout", '{"port":1,"host":"h","name":"é","tags":["a","b"]}');
  expect("show --prot 1", 2, "stderr", "app: unknown flag --prot (did you mean --port?)");
  expect("show --config gone.json", 2, "stderr", "gone.json: no such file");
  expect("show --help", 0, "stdout", "日本語 👍 [default: 80]");
  expect("build", 0, "stdout", '{"jobs":3}');
  expect("docs", 0, "stdout", "| `-p, --port <number>` |");
  console.log(`ok  ${title}`);
}

function checkWorkers(title, cwd, command, ...first) {
  const values = '{"port":1,"name":"é"}';
  for (const file of ["threads.mjs", "threads.cjs"]) {
    const printed = sh(cwd, command, ...first, file, "--port", "1", "--config", "c.json");
    assert.equal(printed, `[false,${values}] [true,${values}]`, `${title}, ${file}`);
  }
  console.log(`ok  ${title}, a worker by import and by require`);
}

/** A collision names the line of each declaration, also in a path with a space and brackets. */
function checkPlaces(title, cwd, command, ...first) {
  const declare = (value) => `z.defineConfig({ defaults: { port: ${value} } });`;
  const body = `${declare(1)}\nfunction second() { ${declare('""')} }\ntry { second(); } catch (error) { console.log(error.message); }`;
  mkdirSync(join(cwd, "sp ace (1)"), { recursive: true });
  for (const [name, head] of [
    ["app.mjs", 'import * as z from "zargs-ts";'],
    ["app.cjs", 'const z = require("zargs-ts");'],
  ]) {
    const file = join(realpathSync(cwd), "sp ace (1)", name);
    writeFileSync(file, `${head}\n${body}`);
    const places = [...sh(cwd, command, ...first, file).matchAll(/is declared at (.*)/g)].map(([, place]) => place);
    assert.deepEqual(places, [`${file}:2`, `${file}:3`], title);
  }
}

/** Runs some of the library's tests with the packages that are installed in `folder`. */
function testWith(folder, names, tests) {
  const paths = names.map((name) => [name, join(folder, "node_modules", name)]);
  execFileSync(...npm("exec", "--", "vitest", "run", "--reporter=dot", ...tests), {
    cwd: ROOT,
    encoding: "utf8",
    env: { ...env, TEST_PACKAGES: JSON.stringify(Object.fromEntries(paths)) },
  });
}

function checkWithoutPermissions(title, cwd, deno) {
  writeFileSync(
    join(cwd, "bare.mjs"),
    'import * as z from "zargs-ts"; z.parse(z.defineConfig({ defaults: { port: 1 } }));',
  );
  assert.match(sh(cwd, deno, "run", "bare.mjs", "--help"), /--port <number>/);
  const { status, stderr } = spawnSync(deno, ["run", "bare.mjs", "--prot"], { cwd, env, encoding: "utf8" });
  assert.ok(status === 2 && stderr.includes("did you mean --port?"), stderr);
  console.log(`ok  ${title}, with no permissions`);
}

/** Compiles the file as ESM and as CommonJS, checking our declarations too, and runs both. */
function checkTypes(folder, tsc, name, argv, expected) {
  const files = ["mts", "cts"].map((extension) => `${name}.${extension}`);
  for (const file of files) cpSync(join(folder, `${name}.ts`), join(folder, file));
  sh(folder, tsc, "--strict", "--module", "nodenext", "--target", "es2022", ...files);
  for (const extension of ["mjs", "cjs"])
    assert.equal(sh(folder, process.execPath, `${name}.${extension}`, ...argv), expected);
}

const tarball = join(temp, sh(ROOT, ...npm("pack", "--silent", "--ignore-scripts", "--pack-destination", temp).flat()));
sh(ROOT, ...npm("exec", "--", "publint", "--strict", tarball).flat());
sh(ROOT, ...npm("exec", "attw", tarball).flat());
const app = install(tarball);
assert.deepEqual(
  readdirSync(join(app, "node_modules")).filter((name) => name[0] !== "."),
  ["zargs-ts"],
);
assert.deepEqual(readdirSync(join(app, "node_modules/zargs-ts")).sort(), [
  "LICENSE",
  "README.md",
  "dist",
  "docs",
  "package.json",
]);
for (const name of readdirSync(join(app, "node_modules/zargs-ts/dist")))
  assert.doesNotMatch(
    readFileSync(join(app, "node_modules/zargs-ts/dist", name), "utf8"),
    /sourceMappingURL|"mappings"/,
  );
assert.ok(statSync(tarball).size <= MOST_BYTES, `the tarball has ${statSync(tarball).size} bytes`);
console.log("ok  the tarball: publint, attw, its size, no dependency, no examples, no source maps");

const asCommonJs = (file) =>
  readFileSync(join(app, file), "utf8").replace(/import (\{.*\}) from (".*");/g, "const $1 = require($2);");
const required = asCommonJs("app.mjs");
writeFileSync(join(app, "threads.cjs"), asCommonJs("threads.mjs"));
writeFileSync(join(app, "app.cjs"), required);
checkApp(`node ${process.versions.node}, import`, app, process.execPath, "app.mjs");
for (const spec of RUNTIMES) {
  const { name, home, bin, title } = installRuntime(spec);
  const first = name === "deno" ? ["run", "--allow-read", "--allow-env"] : [];
  checkApp(`${title}, import`, app, bin, ...first, "app.mjs");
  checkApp(`${title}, require`, app, bin, ...first, "app.cjs");
  checkPlaces(title, app, bin, ...first);
  checkWorkers(title, app, bin, ...first);
  await checkEndings(title, { cwd: app, env }, bin, ...first);
  if (name === "deno") checkWithoutPermissions(title, app, bin);
  if (name === "node") checkApp(`${title}, node -e`, app, bin, "-e", required, "--");
  rmSync(home, { recursive: true });
}

await checkRunners({ cwd: install(tarball, "jest", "vitest@4"), env });

for (const format of ["esm", "cjs"]) {
  const outfile = join(temp, format === "esm" ? "bundle.mjs" : "bundle.cjs");
  buildSync({ entryPoints: [join(app, "app.mjs")], outfile, format, bundle: true, minify: true, platform: "node" });
  checkApp(`bundled and minified by esbuild, ${format}`, app, process.execPath, outfile);
}

const rolled = join(temp, "rollup.cjs");
const bundle = await rollup({ input: join(app, "app.cjs"), plugins: [nodeResolve(), commonjs()], external: /^node:/ });
await bundle.write({ file: rolled, format: "cjs" });
checkApp("bundled by rollup, with its commonjs plugin", app, process.execPath, rolled);
for (const argv of [["--help"], ["show", "--prot", "--port", "x"]]) {
  const [plain, bundled] = ["app.cjs", rolled].map(
    (file) => spawnSync(process.execPath, [file, ...argv], { cwd: app, env, encoding: "utf8" }).output,
  );
  assert.deepEqual(bundled, plain);
}

const zods = ZODS.map((spec) => install(tarball, spec));
const valibot = install(tarball, "valibot", "@valibot/to-json-schema");
// Each has only one of the two parsers.
const hosts = {
  "with-commander": install(tarball, "commander@14", "@commander-js/extra-typings@14", "@types/node@20"),
  "with-yargs": install(tarball, "yargs@17", "@types/yargs@17", "@types/node@20"),
};
for (const spec of COMPILERS) {
  const home = install(spec);
  const tsc = join(home, "node_modules/.bin/tsc");
  checkTypes(app, tsc, "plain", ["--mode", "b"], "b true");
  checkTypes(valibot, tsc, "standard", ["-p", "2"], "2");
  for (const [name, folder] of Object.entries(hosts)) checkTypes(folder, tsc, name, ["--name=a", "--pool=2"], "a 2");
  for (const folder of zods) checkTypes(folder, tsc, "typed", ["-op", "2"], "2 true");
  cpSync(join(ROOT, "test/types/fields.ts"), join(zods.at(-1), "fields.mts"));
  for (const emit of [["--noEmit"], ["--declaration", "--emitDeclarationOnly"]])
    sh(zods.at(-1), tsc, "--strict", "--module", "nodenext", "--target", "esnext", ...emit, "fields.mts");
  console.log(
    `ok  ${installed(home, spec)}, with no schema library, with commander, with yargs, with Valibot, and with ${zods.map((folder) => installed(folder, "zod")).join(" and ")}`,
  );
}
for (const folder of zods) {
  const tests = [
    "test/declare",
    "test/schemas/zod",
    "test/registry/registry",
    "test/sources/secrets",
    "test/output/print-config",
    "test/argv/grammar",
  ];
  testWith(folder, ["zod"], tests);
  console.log(`ok  the schema tests with ${installed(folder, "zod")}`);
}
testWith(install(...STANDARDS), ["valibot", "@valibot/to-json-schema", "arktype"], ["test/sources/secrets-standard"]);
console.log(`ok  secrets with ${STANDARDS.slice(1).join(" and ")}`);

// The tutorial, in an empty folder, with only what it says to type.
const tutorial = mkdtempSync(join(temp, "tutorial-"));
let printed;
for (const { language, code, file } of blocksOf(
  readFileSync(join(app, "node_modules/zargs-ts/docs/tutorial.md"), "utf8"),
)) {
  if (file) writeFileSync(join(tutorial, file), code);
  else if (language === "console") assert.equal(replay(code, { cwd: tutorial, env }), code);
  else printed = sh(tutorial, "bash", "-e", "-c", code.replaceAll("/path/to", temp));
}
assert.match(printed, /Set HUB_TOKEN to your token$/);
console.log("ok  the tutorial");

const repository = join(temp, "repository");
mkdirSync(repository);
cpSync(ROOT, repository, {
  recursive: true,
  filter: (path) => !["node_modules", "dist", ".git"].includes(basename(path)),
});
sh(repository, "git", "init");
sh(repository, "git", "add", ".");
sh(
  repository,
  "git",
  "-c",
  "user.name=test",
  "-c",
  "user.email=test@example.com",
  "commit",
  "--no-gpg-sign",
  "-m",
  "test",
);
const fromGit = install(`git+file://${repository}`);
writeFileSync(join(fromGit, "app.cjs"), required);
for (const file of ["app.mjs", "app.cjs"]) checkApp(`installed from git, ${file}`, fromGit, process.execPath, file);
