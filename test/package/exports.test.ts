// A name on these lists is a promise. Add one only on purpose, and never take one away.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import * as main from "zargs-ts";
import * as adapters from "zargs-ts/adapters";
import * as docs from "zargs-ts/docs";
import * as standard from "zargs-ts/standard";
import * as testing from "zargs-ts/testing";
import * as values from "zargs-ts/values";
import { ROOT } from "../support.js";

const METHODS =
  "currentSettings defineCommand defineConfig defineHook defineProgram describe fail help helpRequested loadCommands parse reload reset rest run safeParse setArgv".split(
    " ",
  );
const VALUES = [
  ...METHODS,
  "abortSignal",
  "arg",
  "flag",
  "createRegistry",
  "DefinitionError",
  "EarlyExit",
  "UsageError",
].sort();
const TYPES =
  "CommandDescription CommandSpec Config ConfigDescription Description Field FieldMeta FlagDescription Issue ProgramSpec Registry SafeResult Source TypeDescription Values".split(
    " ",
  );

const require = createRequire(import.meta.url);
const names = (object) => Object.keys(object).sort();

test("the exports are the same by import and by require", () => {
  for (const each of [main, require("zargs-ts")]) expect(names(each)).toEqual(VALUES);
  for (const each of [docs, require("zargs-ts/docs")])
    expect(names(each)).toEqual(["toEnvExample", "toJsonSchema", "toMan", "toMarkdown"]);
  for (const each of [standard, require("zargs-ts/standard")]) expect(names(each)).toEqual(["fromStandard"]);
  for (const each of [adapters, require("zargs-ts/adapters")])
    expect(names(each)).toEqual(["addToCommander", "addToYargs"]);
  for (const each of [values, require("zargs-ts/values")]) expect(names(each)).toEqual(["byteSize", "duration", "url"]);
  for (const each of [testing, require("zargs-ts/testing")]) expect(names(each)).toEqual(["runCli"]);
});

test("the exported types", () => {
  const [, list] = /^export \{(.*)\};$/m.exec(readFileSync(join(ROOT, "dist/index.d.ts"), "utf8"));
  expect([...list.matchAll(/type (\w+)/g)].map(([, name]) => name).sort()).toEqual(TYPES);
});

test("a registry and a config have just their methods", () => {
  const registry = main.createRegistry();
  expect(names(registry)).toEqual(METHODS);
  expect(names(registry.defineConfig({ defaults: {} }))).toEqual(["get", "override", "safeGet", "sources"]);
});

test("the main entry is one file that imports nothing, and carries the notices of what it bundles", () => {
  const code = readFileSync(join(ROOT, "dist/index.js"), "utf8");
  expect(code).not.toMatch(/^import\b|[;}]import[{ "]/m);
  expect(code).not.toMatch(/libraryOptions|AsyncLocalStorage/);
  expect(code.match(/Includes [\w-]+/g)).toEqual(["Includes jsonc-parser", "Includes get-east-asian-width"]);
  expect(require("zargs-ts/package.json").dependencies).toBeUndefined();
});

const BUILDS = ["index", "docs", "standard", "testing", "adapters", "values"].flatMap((entry) => [
  `${entry}.js`,
  `${entry}.cjs`,
]);

test.each(BUILDS)("%s compiles no string", (name) => {
  expect(readFileSync(join(ROOT, "dist", name), "utf8")).not.toMatch(/\bFunction\(|\beval\(|node:vm/);
});

test("the main entry has no literal pattern with a Unicode property, which V8 would build at every start", () => {
  const patterns = [];
  const visit = (node) => {
    if (ts.isRegularExpressionLiteral(node)) patterns.push(node.text);
    ts.forEachChild(node, visit);
  };
  for (const name of ["index.js", "index.cjs"])
    visit(ts.createSourceFile(name, readFileSync(join(ROOT, "dist", name), "utf8"), ts.ScriptTarget.Latest));
  expect(patterns.length).toBeGreaterThan(50);
  expect(patterns.filter((pattern) => /\\p\{/i.test(pattern))).toEqual([]);
});

test("the main entry has short lines, and breaks none inside a string", () => {
  for (const name of ["index.js", "index.cjs"]) {
    const lines = readFileSync(join(ROOT, "dist", name), "utf8").split("\n");
    expect(lines.filter((line) => line.endsWith("\\"))).toEqual([]);
    expect(lines.filter((line) => /\bthrow\b/.test(line) && line.length > 400)).toEqual([]);
  }
});

test.each(["index.js", "index.cjs"])("%s stays within 225 KB, since every start of a program scans it", (name) => {
  expect(readFileSync(join(ROOT, "dist", name)).length).toBeLessThanOrEqual(225_000);
});

test("zargs-ts/values imports nothing", () => {
  for (const name of ["values.js", "values.cjs"])
    expect(readFileSync(join(ROOT, "dist", name), "utf8")).not.toMatch(/\bimport\b|\brequire\(/);
});
