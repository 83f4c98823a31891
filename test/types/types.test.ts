import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "../support.js";
import { compile, problemsOf } from "./compile.js";

const file = join(ROOT, "test/types/consumer.ts");
const program = compile([file]);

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
