// A command that is loaded only to check a config file's keys must not change the run of the chosen one.
import { expect, test } from "vitest";
import { node, project } from "../support.js";

const APP = `import { defineCommand, defineProgram, run } from "zargs-ts";
defineProgram({ name: "app", configFile: { search: ["c.json"] } });
defineCommand({ name: "serve", run: async () => console.log((await import("./db.js")).port) });
defineCommand({ name: "idle", run: () => console.log("idle") });
defineCommand({ name: "migrate", load: () => import("./migrate.js") });
await run();`;
const DB = `import { defineConfig } from "zargs-ts";
export const { port } = defineConfig({ defaults: { port: 1, to: "" } }).get();`;

function start(command, config, migrate = 'import "./db.js"; export default () => {};') {
  const files = { "app.js": APP, "db.js": DB, "migrate.js": migrate, "c.json": JSON.stringify(config) };
  return node(["app.js", command], { cwd: project(files) });
}

test("a bad value that its module read is reported when the handler meets it", () => {
  expect(start("serve", { port: 2, to: "a" })).toMatchObject({ status: 0, stdout: "2\n", stderr: "" });
  expect(start("serve", { port: "x", to: "a" })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^app: c.json:1: port: expected a number/),
  });
  expect(start("idle", { port: "x", to: "a" })).toMatchObject({ status: 0, stdout: "idle\n" });
});

test("if its import throws, the chosen command runs, and the keys get one warning", () => {
  expect(start("idle", { to: 1, from: 2 }, 'import "not-installed";')).toEqual({
    status: 0,
    stdout: "idle\n",
    stderr: 'app: c.json: "to" and 1 more could not be checked, because the command "migrate" failed to load\n',
  });
});

test("a key in the section of a command that did load is still an error", () => {
  const { status, stderr } = start("idle", { $commands: { idle: { typo: 1 } } }, 'import "not-installed";');
  expect([status, stderr]).toEqual([2, expect.stringContaining('unknown key "$commands.idle.typo"')]);
});

test("a bad value that its module read for its own command is not kept as the default", () => {
  const app = `import { defineCommand, defineConfig, defineProgram, run } from "zargs-ts";
defineProgram({ name: "app", configFile: { search: ["c.json"] } });
let config;
defineCommand({ name: "serve", run: () => console.log(config.get().port) });
defineCommand({ name: "migrate", async load() {
  config = defineConfig({ commands: ["migrate"], defaults: { port: 1 } });
  config.get();
  return () => {};
} });
await run();`;
  expect(node(["app.js", "serve"], { cwd: project({ "app.js": app, "c.json": '{"port": "x"}' }) })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("c.json:1: port: expected a number"),
  });
});

test("its hooks stay out of the run, whichever keys the file has", () => {
  const migrate = `import "./db.js"; import { defineHook } from "zargs-ts";
defineHook({ commands: ["migrate", "idle"], before: () => console.log("hook") });
export default () => {};`;
  const printed = [start("idle", {}, migrate), start("idle", { to: "a" }, migrate), start("migrate", {}, migrate)];
  expect(printed.map(({ stdout }) => stdout)).toEqual(["idle\n", "idle\n", "hook\n"]);
});
