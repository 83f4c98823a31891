// Keeps the manual true. Each page is a small project: a code block whose first line is a comment with a file's name is
// that file, and each `name.ts` is a command. With UPDATE_DOCS=1 the transcripts and generated files are rewritten.
import { chmodSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { example, exec, folder, node, project, ROOT, writeFiles } from "../support.js";
import { compile, problemsOf } from "../types/compile.js";

const PAGES = [
  "README.md",
  "AGENTS.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (path) => readFileSync(join(ROOT, path), "utf8");
const blocksOf = (text) =>
  [...text.matchAll(/^```(\w+)\n(.*?)^```$/gms)].map(([, language, code]) => ({ language, code }));

function expectFile(path, text) {
  if (process.env.UPDATE_DOCS) writeFileSync(join(ROOT, path), text);
  expect(read(path), `${path} is stale: run npm run docs`).toBe(text);
}

function layOut(page) {
  const files = {};
  for (const { language, code } of blocksOf(read(page))) {
    const name = /^(?:\/\/|#) ([\w./-]*\.\w+)/.exec(code)?.[1];
    if (language === "ts") expect(name, `a sample in ${page} needs a file name`).toBeDefined();
    if (name) files[name] = code;
  }
  const root = project(files, [
    "zod",
    "valibot",
    "@valibot/to-json-schema",
    "lilconfig",
    "yaml",
    "vitest",
    "@types/node",
  ]);
  symlinkSync(join(ROOT, "examples"), join(root, "examples"));
  return { root, sources: Object.keys(files).filter((name) => name.endsWith(".ts")), files };
}

test("every code sample type-checks", () => {
  const files = PAGES.map(layOut).flatMap(({ root, sources }) => sources.map((name) => join(root, name)));
  expect(files.length).toBeGreaterThan(10);
  expect(problemsOf(compile(files))).toEqual([]);
});

test.each(PAGES.filter((page) => read(page).includes("```console")))("the transcripts of %s replay", (page) => {
  const { root, sources, files } = layOut(page);
  for (const name of sources) {
    const stem = name.slice(0, -3);
    writeFiles(root, {
      [`${stem}.js`]: transformSync(files[name], { loader: "ts", target: "node20" }).code,
      [`bin/${stem}`]: `#!/bin/sh\nexec "${process.execPath}" "${root}/${stem}.js" "$@"\n`,
    });
    chmodSync(join(root, "bin", stem), 0o755);
  }
  const env = { PATH: `${root}/bin:${dirname(process.execPath)}:${process.env.PATH}` };
  const replay = (line) => `${line}\n${exec("bash", ["-c", `exec 2>&1; ${line.slice(2)}`], { cwd: root, env }).stdout}`;
  const replayed = read(page).replace(
    /^```console\n(.*?)^```$/gms,
    (_, code) =>
      `\`\`\`console\n${code
        .match(/^\$ .*/gm)
        .map(replay)
        .join("")}\`\`\``,
  );
  expectFile(page, replayed);
});

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const links = [...read(page).matchAll(/\]\(([^)#:]+)(?:#[^)]*)?\)/g)].map(([, path]) =>
    join(ROOT, dirname(page), path),
  );
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});

test("the vitest sample passes", () => {
  const { status, stdout } = node([join(ROOT, "node_modules/vitest/vitest.mjs"), "run", "server.test"], {
    cwd: layOut("docs/testing.md").root,
    env: { NO_COLOR: "1" },
  });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/Tests +\d+ passed/)]);
});

test("nbody-cli's flag reference is current and whole", () => {
  const { stdout } = example("dist/nbody-reference.js");
  expectFile("docs/nbody-flags.md", stdout);
  for (const flag of example("nbody-cli", "--help").stdout.match(/--[a-z-]+/g)) expect(stdout).toContain(flag);
});

test("the README's picture is what its command draws", () => {
  const cwd = folder();
  example("nbody-cli", "--preset figure-eight --plot eight.svg", { cwd });
  expectFile("docs/figure-eight.svg", readFileSync(join(cwd, "eight.svg"), "utf8"));
});
