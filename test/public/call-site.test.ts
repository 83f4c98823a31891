import { expect, test } from "vitest";
import { createRegistry } from "zargs-ts";
import * as z from "zod";
import { app, caught, field, node, project } from "../support.js";

const firstFrame = (error) => /^ +at .*/m.exec(error.stack)[0];

test.each([
  ["createRegistry", () => createRegistry({ argv: "x" })],
  ["defineConfig", () => createRegistry().defineConfig({ defaults: { help: 1 } })],
  ["defineProgram", () => createRegistry().defineProgram({ nope: 1 })],
  ["defineCommand", () => createRegistry().defineCommand({})],
  ["parse", () => app({ commands: ["gone"], defaults: {} }, "", { commands: ["a"] }).parse()],
  ["get", () => app(field(z.string().refine(() => Promise.resolve(true))), "--x a").config.get()],
  ["override", () => app({ defaults: {} }).config.override(1)],
])("the stack of a DefinitionError starts at the call to %s", (_, action) => {
  const error = caught(action);
  expect(error.stack).toMatch(/^DefinitionError: /);
  expect(firstFrame(error)).toContain("call-site.test.ts");
});

test.each([
  ["mjs", 'import { defineConfig } from "zargs-ts";', 'import "./web.mjs"; import "./my (serial).mjs";'],
  ["cjs", 'const { defineConfig } = require("zargs-ts");', 'require("./web.cjs"); require("./my (serial).cjs");'],
])("a collision names the file and line of both declarations, in %s", (extension, head, main) => {
  const cwd = project({
    [`web.${extension}`]: `${head}\ndefineConfig({ name: "web", defaults: { port: 1 } });`,
    [`my (serial).${extension}`]: `${head}\nfunction declare() {\n  defineConfig({ name: "serial", defaults: { port: "" } });\n}\ndeclare();`,
    [`main.${extension}`]: main,
  });
  const { stderr } = node([`main.${extension}`], { cwd });
  expect(stderr).toContain(`config "web" is declared at ${cwd}/web.${extension}:2\n`);
  expect(stderr).toContain(`config "serial" is declared at ${cwd}/my (serial).${extension}:3\n`);
  expect(stderr).not.toMatch(/^ +at .*dist\/index/m);
});

test("under run(), the stack starts in the lazy module that is at fault, or else at run()", () => {
  const cwd = project({
    "app.js": `import { defineCommand, run } from "zargs-ts";
for (const name of ["bad", "empty"]) defineCommand({ name, load: () => import("./" + name + ".js") });
try { await run(); } catch (error) { console.log(error.stack); }`,
    "bad.js": 'import { defineConfig } from "zargs-ts";\ndefineConfig({});',
    "empty.js": "",
  });
  const frameOf = (command) => firstFrame({ stack: node(["app.js", command], { cwd }).stdout });
  expect([frameOf("bad"), frameOf("empty")]).toEqual([
    expect.stringContaining("bad.js:2"),
    expect.stringContaining("app.js:3"),
  ]);
});

test("a registry of its own notes no place", () => {
  expect(caught(() => app([{ defaults: { a: 1 } }, { defaults: { a: "" } }])).message).not.toContain("declared at");
});
