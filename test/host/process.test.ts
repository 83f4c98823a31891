import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exec, node, project, ROOT, script } from "../support.js";

const GAME = `import { defineConfig, defineProgram, parse } from "zargs-ts";
defineProgram({ version: "1.2.0" });
console.log(parse(defineConfig({ defaults: { volume: 80, old: 0 }, meta: { volume: { env: "VOLUME" }, old: { deprecated: "use --volume" } } })).volume);`;

test("the default registry reads argv and env", () => {
  expect(script(GAME, "--volume 1").stdout).toBe("1\n");
  expect(script(GAME, "", { env: { VOLUME: "2" } }).stdout).toBe("2\n");
});

test("a usage error goes to stderr and exits 2, with no stack trace", () => {
  expect(script(GAME, "--volume loud --volme")).toEqual({
    status: 2,
    stdout: "",
    stderr: `app: --volume: expected a number, got "loud"\napp: unknown flag --volme (did you mean --volume?)\nTry 'app --help'.\n`,
  });
});

test("help and version go to stdout and exit 0", () => {
  expect(script(GAME, "--version")).toEqual({ status: 0, stdout: "1.2.0\n", stderr: "" });
  expect(script(GAME, "-h")).toEqual({ status: 0, stdout: expect.stringMatching(/^Usage: app /), stderr: "" });
});

test("a warning goes to stderr", () => {
  expect(script(GAME, "--old 1")).toEqual({
    status: 0,
    stdout: "80\n",
    stderr: "app: --old is deprecated: use --volume\n",
  });
});

test("it reads the process when first needed, and not while declaring", () => {
  const source = `import { defineConfig } from "zargs-ts";
const config = defineConfig({ defaults: { a: 0, b: 0 }, meta: { b: { env: "B" } } });
process.argv.push("--a=1"); process.env.B = "2";
console.log(config.get());`;
  expect(script(source).stdout).toBe("{ a: 1, b: 2 }\n");
});

test("safeParse and safeGet never print or exit, and exit: false throws", () => {
  const source = `import { defineConfig, parse, reset, safeParse } from "zargs-ts";
const config = defineConfig({ defaults: { n: 0, old: 0 }, meta: { old: { deprecated: "no" } } });
console.log(safeParse().error.name, config.safeGet().error.name);
reset({ argv: ["--old=1"] });
console.log(safeParse().success);
reset({ argv: ["-h"], exit: false });
try { parse(); } catch (error) { console.log(error.reason); }
reset();
parse();`;
  expect(script(source, "--n x")).toMatchObject({
    status: 2,
    stdout: "UsageError UsageError\ntrue\nhelp\n",
    stderr: expect.stringMatching(/^app: --n/),
  });
});

test("a DefinitionError is thrown, not printed as usage", () => {
  const { status, stderr } = script(
    'import { defineConfig } from "zargs-ts"; defineConfig({ defaults: { help: 1 } });',
  );
  expect([status, stderr.length < 3000]).toEqual([1, true]);
  expect(stderr).toContain("DefinitionError: --help is claimed");
});

test("importing does nothing, and loads no zod", () => {
  const source = `const globals = () => [Reflect.ownKeys(globalThis), process.eventNames()].flat().map(String).join();
const before = globals();
const zargs = await import("zargs-ts");
console.log(globals() === before);
zargs.parse(zargs.defineConfig({ defaults: { a: 1 } }));
console.log("__zod_globalRegistry" in globalThis);`;
  expect(script(source).stdout).toBe("true\nfalse\n");
});

test("ESM, CJS and another copy share one registry, and instanceof holds across them", () => {
  const cwd = project({
    "app.js": `import { createRequire } from "node:module";
import * as esm from "zargs-ts";
import * as other from "./other/index.js";
const copies = [esm, createRequire(import.meta.url)("zargs-ts"), other];
const configs = copies.map((copy, i) => copy.defineConfig({ defaults: { ["n" + i]: 0 } }));
console.log(esm.parse(configs[1]), other.parse(configs[2]));
esm.reset({ argv: ["--nope"] });
const { error } = other.safeParse();
console.log(copies.map((copy) => error instanceof copy.UsageError && !(error instanceof copy.EarlyExit)));
try { other.defineConfig({ defaults: { n0: "" } }); } catch (e) { console.log(copies.map((copy) => e instanceof copy.DefinitionError)); }`,
  });
  cpSync(join(ROOT, "dist"), join(cwd, "other"), { recursive: true });
  expect(node(["app.js", "--n0=1", "--n1=2", "--n2=3"], { cwd }).stdout).toBe(
    "{ n1: 2 } { n2: 3 }\n[ true, true, true ]\n[ true, true, true ]\n",
  );
});

test("an older copy's registry takes a newer copy's options", () => {
  const source = `import { readFileSync, writeFileSync } from "node:fs";
import * as older from "zargs-ts";
older.defineProgram({});
const text = readFileSync(new URL(import.meta.resolve("zargs-ts")), "utf8");
writeFileSync("newer.js", text.replace(/placeholder:\\s*(\\w+),\\s*hidden:/, "future:$1,$&").replace(/version:\\s*(\\w+),\\s*description:/, "future:$1,$&"));
const newer = await import("./newer.js");
newer.defineProgram({ future: "x" });
const spec = { defaults: { a: 0 }, meta: { a: { future: "x" } } };
console.log(older.parse(newer.defineConfig(spec)));
try { older.defineConfig(spec); } catch (error) { console.log(error.code); }`;
  expect(script(source, "--a 1").stdout).toBe("{ a: 1 }\ninvalid-definition\n");
});

test("a worker thread has only the argv that it is started with", () => {
  const source = `import { isMainThread, Worker } from "node:worker_threads";
import { defineConfig, parse } from "zargs-ts";
console.log(parse(defineConfig({ defaults: { n: 0 } })).n);
if (isMainThread) new Worker(new URL(import.meta.url)).on("exit", () => new Worker(new URL(import.meta.url), { argv: ["--n=2"] }));`;
  expect(script(source, "--n=1").stdout).toBe("1\n0\n2\n");
});

test("under node -e, the first argument is not taken for a script", () => {
  const source = 'const z = require("zargs-ts"); z.parse(z.defineConfig({ defaults: { n: 0 } })).n';
  expect(node(["-p", source, "--", "--n=1"], { cwd: ROOT }).stdout).toBe("1\n");
});

test("help arrives whole through a slow pipe, and goes quietly into a closed one", () => {
  const cwd = project({
    "app.js": `import { defineConfig, parse } from "zargs-ts";
process.stdout.write("");
defineConfig({ defaults: Object.fromEntries(Array.from({ length: 8000 }, (_, i) => ["flag" + i, i])) });
parse();`,
  });
  const piped = (reader) =>
    exec("bash", ["-o", "pipefail", "-c", `"$0" app.js -h | ${reader}`, process.execPath], { cwd });
  const whole = node(["app.js", "-h"], { cwd }).stdout;
  expect(whole.length).toBeGreaterThan(200_000);
  expect(piped("dd bs=1 status=none")).toEqual({ status: 0, stdout: whole, stderr: "" });
  expect(piped("true")).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("errors and help work where eval is switched off", () => {
  const cwd = project({ "app.js": GAME });
  expect(node(["--disallow-code-generation-from-strings", "app.js", "--volme"], { cwd }).stderr).toContain(
    "did you mean --volume?",
  );
});

test.each([
  ["a packaged app", "", "1\n"],
  ["one under process.defaultApp", "process.defaultApp = true;", "2\n"],
  ["one run as Node", 'process.env.ELECTRON_RUN_AS_NODE = "1";', "2\n"],
])("Electron: %s", (_, setUp, expected) => {
  const source = `import { defineConfig, parse } from "zargs-ts";
process.versions.electron = "33.0.0"; ${setUp}
process.argv = ["/opt/app", "-v", "-v"];
console.log(3 - parse(defineConfig({ defaults: { v: 0 }, meta: { v: { short: "v", count: true } } })).v);`;
  expect(script(source).stdout).toBe(expected);
});

test("Electron: a worker's argv has a script entry", () => {
  const source = `import { isMainThread, Worker } from "node:worker_threads";
import { defineConfig, parse } from "zargs-ts";
process.versions.electron = "33.0.0";
if (isMainThread) new Worker(new URL(import.meta.url), { argv: ["--n=2"] });
else console.log(parse(defineConfig({ defaults: { n: 0 } })).n);`;
  expect(script(source).stdout).toBe("2\n");
});

test("--config=~/file is in the home folder", () => {
  const source = GAME.replace("version:", "configFile: true, version:");
  expect(script(source, "--config=~/c.json", { env: { HOME: project({ "c.json": '{"volume":3}' }) } }).stdout).toBe(
    "3\n",
  );
});

test.each(["", "1", "3", "true", "0", "no", "off", "4"])("FORCE_COLOR=%s means what it does to Node", (FORCE_COLOR) => {
  const env = { FORCE_COLOR };
  const nodes = node(["-p", 'require("tty").WriteStream.prototype.getColorDepth() > 1'], { env }).stdout.includes(
    "true",
  );
  expect(script(GAME, "-h", { env }).stdout.includes("\x1b[")).toBe(nodes);
});

test("a missing command lists the commands, also beside another error", () => {
  const source = `import { defineCommand, run } from "zargs-ts";
defineCommand({ name: "build", description: "Builds it", run() {} });
await run();`;
  expect(script(source, "--nope").stderr).toMatch(/unknown flag --nope.*Commands:\n {2}build +Builds it/s);
});
