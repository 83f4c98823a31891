// Counts the lines of the manual's programs, and of the same programs with commander, which are in lines/.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { blocksOf } from "../test/docs/pages.mjs";
import { printTable } from "./stats.mjs";

const PROGRAMS = [
  { page: "README.md", files: ["greet.ts"], tries: ["Ada -t 2 --loud", "Ada"] },
  {
    page: "docs/tutorial.md",
    files: ["hub.ts", "program.ts", "auth.ts", "commands.ts", "output.ts"],
    tries: [
      "login",
      "repo list -L 5 --json",
      "repo create a --private",
      "repo delete a",
      "issue list",
      "issue close 7 -c done",
    ],
  },
];

const countOf = (code) => code.split("\n").filter((line) => /^\s*(?!\/\/)\S/.test(line)).length;

export default function lines(folder) {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/zargs-ts"));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  const rows = PROGRAMS.map(({ page, files, tries }) => {
    const blocks = blocksOf(readFileSync(page, "utf8"));
    const sources = files.map((name) => blocks.findLast(({ file }) => file === name).code);
    for (const [i, name] of files.entries()) writeFileSync(join(folder, name), sources[i]);
    const [ours, theirs] = [join(folder, files[0]), resolve("bench/lines", files[0])];
    for (const argv of tries) {
      const options = { cwd: folder, env: { ...process.env, HUB_TOKEN: "abc" }, encoding: "utf8" };
      const printedBy = (file) => execFileSync(resolve("node_modules/.bin/tsx"), [file, ...argv.split(" ")], options);
      assert.equal(printedBy(ours), printedBy(theirs));
    }
    const counts = [sources.join("\n"), readFileSync(theirs, "utf8")].map((code) => String(countOf(code)));
    return [`${files[0]} of ${page}`, ...counts];
  });
  printTable("Lines of code", ["Program", "zargs-ts", "commander"], rows);
}
