import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { project, ROOT } from "../support.js";
import { compile, problemsOf } from "./compile.js";

const file = join(ROOT, "test/types/consumer.ts");
const program = compile([file, join(ROOT, "test/types/commands.ts")]);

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
  for (const name of ["index.d.ts", "docs.d.ts", "standard.d.ts"]) {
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
