// Imports point one way, type imports too. AGENTS.md's map lists the folders in this order.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "../support.js";

const ORDER =
  "platform.ts api text model values parsers schemas declare argv diagnostics sources resolve check messages output host registry run public index.ts adapters testing".split(
    " ",
  );

const files = readdirSync(join(ROOT, "src"), { recursive: true }).filter((file) => file.endsWith(".ts"));
const imports = files.flatMap((from) =>
  ts
    .preProcessFile(readFileSync(join(ROOT, "src", from), "utf8"))
    .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName }) => [from, join(dirname(from), fileName.replace(/\.js$/, ".ts"))]),
);

/** The edges that are left once every edge to a dead end is gone. */
function circular(edges) {
  const starts = new Set(edges.map(([from]) => from));
  const left = edges.filter(([, to]) => starts.has(to));
  return left.length === edges.length ? left : circular(left);
}

test("a folder imports only from those before it", () => {
  const rank = (file) => ORDER.indexOf(file.split("/")[0]);
  expect(imports.length).toBeGreaterThan(files.length);
  expect(files.filter((file) => rank(file) < 0)).toEqual([]);
  expect(imports.filter(([from, to]) => rank(to) > rank(from))).toEqual([]);
});

test("no files, and no subfolders, import each other in a circle", () => {
  expect(
    circular([
      ["a", "b"],
      ["b", "a"],
      ["b", "c"],
    ]),
  ).toHaveLength(2);
  expect(circular(imports)).toEqual([]);
  const folderOf = (file) => (file.includes("/") ? dirname(file) : file);
  expect(circular(imports.map((edge) => edge.map(folderOf)).filter(([from, to]) => from !== to))).toEqual([]);
});

test("the map in AGENTS.md has that order", () => {
  const rows = readFileSync(join(ROOT, "AGENTS.md"), "utf8").matchAll(/^\| `(\w+(?=\/`)|\w+\.ts(?=` \|))/gm);
  expect([...rows].map(([, name]) => name)).toEqual(ORDER);
});

test("only host/ and the test runner end the process, write to it or listen to it", () => {
  const codeOf = (file) => readFileSync(join(ROOT, "src", file), "utf8").replace(/^\s*(\/\/|\/\*\*|\*).*/gm, "");
  const acts = (file) => /\bprocess\.(exit|kill|on|once|stdout|stderr)\b/.test(codeOf(file));
  expect([...new Set(files.filter(acts).map(dirname))].sort()).toEqual(["host", "testing"]);
});

test("only platform.ts asks which system this is", () => {
  const asks = (file) => readFileSync(join(ROOT, "src", file), "utf8").includes("process.platform");
  expect(files.filter(asks)).toEqual(["platform.ts"]);
});

test("only messages/ words an error or redacts: the stages before it cannot echo input", () => {
  const isStage = (file) => /^(argv|diagnostics|sources|resolve|check)\//.test(file);
  expect(imports.filter(([, to]) => to === "text/echo.ts").length).toBeGreaterThan(0);
  expect(imports.filter(([from, to]) => isStage(from) && to === "text/echo.ts")).toEqual([]);
});
