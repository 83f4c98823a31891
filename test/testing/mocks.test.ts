// `runCli` beside what a test runner does to the process. `npm run test:runtimes` runs the shared cases under Jest too.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { node, project, ROOT, script } from "../support.js";
import { ALL_PASSED, RUNNERS } from "./runners.mjs";

test.each(["vitest", "node:test"])("the shared cases pass under %s", (name) => {
  const { file, source, args } = RUNNERS[name];
  const cases = readFileSync(join(ROOT, "test/runtimes/app/run-cli-cases.cjs"));
  const cwd = project({ [file]: source, "run-cli-cases.cjs": cases }, ["vitest"]);
  const { stdout, stderr } = node([...args, file], { cwd, env: { NO_COLOR: "1" } });
  expect(stdout + stderr).toMatch(ALL_PASSED);
});

test.each([
  ["import", 'await import("zargs-ts/testing")'],
  ["require", '(await import("node:module")).createRequire(import.meta.url)("zargs-ts/testing")'],
])("by %s, a mock counts for named imports during a call, and is gone once it is restored", (_, entry) => {
  const source = `import { mock } from "node:test";
const { runCli } = ${entry};
const names = { timers: "setTimeout", "timers/promises": "setTimeout", fs: "statSync", "fs/promises": "stat", os: "hostname", child_process: "exec" };
const seen = [];
for (const [module, name] of Object.entries(names)) {
  const namespace = await import("node:" + module);
  const real = namespace[name];
  const mocked = mock.method(namespace.default, name);
  await runCli([], { main: () => seen.push(namespace[name] !== real) });
  seen.push(namespace.default[name] === mocked);
  mock.reset();
  seen.push(namespace[name] === real, namespace.default[name] === real);
  let mockedInCall;
  await runCli([], { main: () => (mockedInCall = mock.method(namespace.default, name)) });
  mock.reset();
  seen.push(namespace[name] !== mockedInCall, namespace.default[name] !== mockedInCall);
}
console.log(seen.length, seen.indexOf(false));`;
  expect(script(source).stdout).toBe("36 -1\n");
});

test.each([
  ["a bad value", "--width=x", ""],
  ["fail()", "--width=0", 'if (!width) fail("no width");'],
])("once %s has stopped a lazy module, a later call says why it cannot run", (_, arg, more) => {
  const cwd = project({
    "lazy.js": `import { defineConfig, fail } from "zargs-ts";
const { width } = defineConfig({ commands: ["x"], defaults: { width: 80 } }).get(); ${more} export default () => {};`,
    "app.js": `import { defineCommand } from "zargs-ts"; import { runCli } from "zargs-ts/testing";
defineCommand({ name: "x", load: () => import("./lazy.js") });
console.log((await runCli(["x", "${arg}"])).exitCode, (await runCli(["x"])).error.message);`,
  });
  expect(node(["app.js"], { cwd }).stdout).toMatch(
    /^2 command "x": an earlier call's input stopped its module.*in the handler\n$/,
  );
});
