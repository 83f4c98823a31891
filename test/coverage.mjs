// Lists the lines of src/ that the library's tests never run, in their own process or in a child.
// The tests run the build, so V8's counts for that are mapped back through its source map.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { SourceMap } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { npm } from "./tools.mjs";

const ENTRIES = ["dist/index.js", "dist/docs.js", "dist/standard.js", "dist/testing.js"];
const run = (command, args, env) => execFileSync(command, args, { stdio: "inherit", env: { ...process.env, ...env } });

/** For each character of the entry, whether any process ran it. An inner range comes after those around it. */
function charactersRun(scripts, length) {
  const anywhere = new Uint8Array(length);
  for (const { functions } of scripts) {
    const here = new Uint8Array(length);
    for (const range of functions.flatMap(({ ranges }) => ranges))
      here.fill(range.count ? 1 : 0, range.startOffset, range.endOffset);
    for (let at = 0; at < length; at++) anywhere[at] |= here[at];
  }
  return anywhere;
}

/** By source file and line: whether the statement that starts there was run in any entry. */
function linesRun(profiles) {
  const scripts = readdirSync(profiles).flatMap((name) =>
    JSON.parse(readFileSync(join(profiles, name), "utf8")).result.filter(({ url }) => url.includes("/dist/")),
  );
  const lines = new Map();
  for (const entry of ENTRIES) {
    const code = readFileSync(entry, "utf8");
    const map = new SourceMap(JSON.parse(readFileSync(`${entry}.map`, "utf8")));
    const wasRun = charactersRun(
      scripts.filter(({ url }) => url === pathToFileURL(entry).href),
      code.length,
    );
    let offset = 0;
    for (const [number, text] of code.split("\n").entries()) {
      const column = text.search(/[\w`"]/);
      const { originalSource = "", originalLine, generatedLine } = map.findEntry(number, Math.max(0, column));
      if (column >= 0 && generatedLine === number && originalSource.startsWith("../src/")) {
        const place = `${originalSource.slice(3)}:${originalLine + 1}`;
        lines.set(place, lines.get(place) || wasRun[offset + column] === 1);
      }
      offset += text.length + 1;
    }
  }
  return lines;
}

const profiles = mkdtempSync(join(tmpdir(), "zargs-coverage-"));
try {
  run(...npm("run", "build", "--silent"), { READABLE_BUILD: "1" });
  run(...npm("exec", "--", "vitest", "run", "--project", "library", ...process.argv.slice(2)), {
    NODE_V8_COVERAGE: profiles,
  });
  const lines = linesRun(profiles);
  const missed = [...lines].flatMap(([place, wasRun]) => (wasRun ? [] : place));
  for (const place of missed) console.log(`never run: ${place}`);
  console.log(`${lines.size - missed.length} of ${lines.size} lines run`);
} finally {
  rmSync(profiles, { recursive: true });
  run(...npm("exec", "tsup"));
}
