import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { project, ROOT } from "../support.js";
import { compile, problemsOf } from "./compile.js";

const file = join(ROOT, "test/types/consumer.ts");
const program = compile([file, ...["commands", "fields"].map((name) => join(ROOT, `test/types/${name}.ts`))]);

test("the types are exact, and wrong declarations do not compile", () => {
  expect(problemsOf(program)).toEqual([]);
});

test("a hover shows a plain object type", () => {
  const checker = program.getTypeChecker();
  const hovers = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .filter(({ name }) => name.startsWith("hover"))
    .map((symbol) => checker.typeToString(checker.getTypeOfSymbol(symbol), undefined, ts.TypeFormatFlags.NoTruncation));
  expect(hovers).toEqual([
    expect.stringMatching(/^\{ readonly port: number; /),
    expect.stringMatching(/^\{ readonly volume: number; /),
    expect.stringMatching(/^\{ readonly wait: number \| null; /),
  ]);
  expect(hovers.join()).not.toContain("<");
});

test("no public type has any, or needs zod", () => {
  for (const name of ["index.d.ts", "docs.d.ts", "standard.d.ts", "testing.d.ts", "adapters.d.ts", "values.d.ts"]) {
    const code = readFileSync(join(ROOT, "dist", name), "utf8").replace(/\/\*.*?\*\//gs, "");
    expect(code).not.toMatch(/\bany\b|from ['"]zod/);
  }
});

test("a handler's argument hovers as a plain object, and a wrong declaration's error says what is wrong", () => {
  const declare = (meta) =>
    `defineCommand({ name: "x", defaults: { limit: 30, state: "open" }, meta: ${meta}, run: (values) => values });`;
  const lines = [
    'import { defineCommand } from "zargs-ts";',
    declare('{ state: { choices: ["open", "closed"], complete: (prefix) => [prefix] } }'),
    declare('{ limt: { short: "L" } }'),
    declare('{ limit: { shrot: "L" } }'),
  ];
  const path = join(project({ "app.ts": lines.join("\n") }, ["@types/node"]), "app.ts");
  const app = compile([path]);
  const checker = app.getTypeChecker();
  const run = app.getSourceFile(path).statements[1].expression.arguments[0].properties.at(-1).initializer;
  expect(checker.typeToString(checker.getTypeAtLocation(run.parameters[0]))).toBe(
    '{ readonly limit: number; readonly state: "open" | "closed"; }',
  );
  const firstLines = problemsOf(app).map((problem) => problem.replace(path, "").split("\n")[0]);
  expect(firstLines).toEqual([
    expect.stringMatching(/^:3 .*no such field/),
    expect.stringMatching(/^:4 .*no such option/),
  ]);
  expect(Math.max(...firstLines.map((line) => line.length))).toBeLessThan(200);
});

test("fields, handles and generic wrappers can be exported with their declarations, which stay small", () => {
  const root = project({ "fields.ts": readFileSync(join(ROOT, "test/types/fields.ts")) }, ["zod", "@types/node"]);
  const app = compile([join(root, "fields.ts")], { declaration: true, noEmit: false, emitDeclarationOnly: true });
  expect(problemsOf(app)).toEqual([]);
  app.emit();
  const emitted = readFileSync(join(root, "fields.d.ts"), "utf8");
  expect(emitted).toContain("port: Field<number>;");
  expect(emitted).toContain("configOf: <D extends object>(defaults: D) => Config<Values<D>>;");
  expect(emitted).toMatch(/hoverFields: \{\s+readonly port: number;/);
  expect(emitted.length).toBeLessThan(3000);
  expect(
    problemsOf(compile([join(root, "fields.d.ts")], { skipLibCheck: false, types: [], lib: ["lib.esnext.full.d.ts"] })),
  ).toEqual([]);
});

test("a wrong option of flag() or arg() is one short error, at that option", () => {
  const calls = {
    'flag(1, { shrot: "n" })': ["shrot", /Did you mean to write 'short'/],
    'flag("", { min: 1 })': ["min", /needs a number/],
    "flag(1, { max: 9n })": ["max", /'bigint' is not assignable to type 'number'/],
    'flag("", { type: "number" })': ["type", /not assignable to type '"string"'/],
    'flag(1, { choices: ["a"] })': ["choices", /needs text/],
    "flag(1, { parse: Number })": ["parse", /needs text/],
    'flag("", { count: true })': ["count", /needs a number/],
    'flag(true, { argvOnly: true, env: "X" })': ["env", /argvOnly: false/],
    'arg({ short: "n" })': ["short", /does not exist/],
    'arg({ env: "N" })': ["env", /argvOnly: false/],
    "arg({ min: 1 })": ["min", /needs a number/],
    'arg("a", { aliases: ["b"] })': ["aliases", /does not exist/],
    "arg([], { greedy: true })": ["greedy", /does not exist/],
  };
  const lines = Object.keys(calls).map(
    (call) => `defineCommand({ name: "x", defaults: { n: ${call} }, run: ({ n }) => n });`,
  );
  const source = ['import { arg, defineCommand, flag } from "zargs-ts";', ...lines].join("\n");
  const app = compile([join(project({ "app.ts": source }, ["@types/node"]), "app.ts")]);
  const problems = ts
    .getPreEmitDiagnostics(app)
    .map(({ start, length, messageText }) => [
      source.substr(start, length),
      ts.flattenDiagnosticMessageText(messageText, "\n"),
    ]);
  expect(problems).toEqual(Object.values(calls).map(([option, text]) => [option, expect.stringMatching(text)]));
  expect(problems.filter(([, text]) => text.length > 250)).toEqual([]);
});

test("the declarations compile with neither Node's types nor the DOM's", () => {
  const entries = ["index", "docs", "standard", "testing", "adapters", "values"].map((name) =>
    join(ROOT, `dist/${name}.d.ts`),
  );
  expect(problemsOf(compile(entries, { skipLibCheck: false, types: [], lib: ["lib.es2022.d.ts"] }))).toEqual([]);
});

test("what other parsers write is one error, whose first line has the cure", () => {
  const calls = {
    "flag(undefined)": /write null/,
    'flag(undefined, { help: "x" })': /write null/,
    'defineCommand({ name: "x", action() {} })': /name the handler run/,
    'defineCommand({ name: "x", defaults: { n: 1 }, handler: () => 1 })': /name the handler run/,
    'defineCommand({ name: "x", flags: { n: 1 }, run() {} })': /in defaults/,
    'defineCommand({ name: "x", args: ["a"], run() {} })': /in defaults/,
    "defineConfig({ options: { n: 1 } })": /in defaults/,
    "defineConfig({ defaults: { n: 1 }, action() {} })": /defineCommand, as run/,
  };
  const source = ['import { defineCommand, defineConfig, flag } from "zargs-ts";', ...Object.keys(calls)].join("\n");
  const problems = problemsOf(compile([join(project({ "app.ts": source }, ["@types/node"]), "app.ts")]));
  expect(problems.map((problem) => problem.split("\n")[0])).toEqual(
    Object.values(calls).map((cure) => expect.stringMatching(cure)),
  );
});
