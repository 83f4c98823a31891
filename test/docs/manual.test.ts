// Keeps the manual true. Each `name.ts` on a page is a command for its transcripts.
// Under `npm run docs` the transcripts and generated files are rewritten.
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { example, folder, node, project, ROOT, writeFiles } from "../support.js";
import { compile, problemsOf } from "../types/compile.js";
import { blocksOf, replay } from "./pages.mjs";

const UNSHIPPED = [
  "AGENTS.md",
  "examples/nbody/README.md",
  "examples/nbody/flags.md",
  "examples/nbody-service/README.md",
  "examples/platform/README.md",
];
const PAGES = [
  "README.md",
  ...UNSHIPPED,
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (path) => readFileSync(join(ROOT, path), "utf8");

function expectFile(path, text) {
  if (process.env.npm_lifecycle_event === "docs") writeFileSync(join(ROOT, path), text);
  expect(read(path), `${path} is stale: run npm run docs`).toBe(text);
}

const PACKAGES = [
  "zod",
  "valibot",
  "@valibot/to-json-schema",
  "@inquirer/prompts",
  "lilconfig",
  "yaml",
  "commander",
  "yargs",
  "@types/yargs",
  "vitest",
  "tsx",
  "@types/node",
];

function newProject(files) {
  const root = project(files, PACKAGES);
  symlinkSync(join(ROOT, "examples"), join(root, "examples"));
  mkdirSync(join(root, "node_modules/.bin"));
  symlinkSync(join(ROOT, "node_modules/.bin/tsx"), join(root, "node_modules/.bin/tsx"));
  return root;
}

/** The page's files as they stand just before any is replaced, and at its end. */
function versionsOf(page) {
  const versions = [{}];
  for (const { language, code, file } of blocksOf(read(page))) {
    if (language === "ts") expect(file, `a sample in ${page} needs a file name`).toBeDefined();
    if (file in versions.at(-1)) versions.push({ ...versions.at(-1) });
    if (file) versions.at(-1)[file] = code;
  }
  return versions;
}

function typeCheck(projects) {
  const paths = projects.flatMap((files) => {
    const root = newProject(files);
    return Object.keys(files).flatMap((name) => (name.endsWith(".ts") ? join(root, name) : []));
  });
  expect(paths.length).toBeGreaterThan(10);
  expect(problemsOf(compile(paths))).toEqual([]);
}

test.each([
  ["nbody-service", "nbody-service/dist/env-example.js"],
  ["platform", "dist/platform-env-example.js"],
])("the .env.example of %s is current", (name, script) => {
  expectFile(`examples/${name}/.env.example`, example(script).stdout);
});

test("every code sample type-checks", () => typeCheck(PAGES.flatMap(versionsOf)));

test("each public function shows an example on hover, which type-checks", async () => {
  const entries = {
    "zargs-ts": "index",
    "zargs-ts/docs": "docs",
    "zargs-ts/standard": "standard",
    "zargs-ts/testing": "testing",
    "zargs-ts/values": "values",
    "zargs-ts/adapters": "adapters",
  };
  const imports = [
    'import * as v from "valibot";',
    'import { toStandardJsonSchema } from "@valibot/to-json-schema";',
    'import { Command } from "commander";',
    'import yargs from "yargs";',
  ];
  const examples = {};
  for (const [specifier, entry] of Object.entries(entries)) {
    const names = Object.keys(await import(specifier)).filter((name) => /^[a-z]/.test(name));
    imports.push(`import { ${names} } from "${specifier}";`);
    for (const name of names) {
      const found = new RegExp(`@example\\n((?: \\* .*\\n)+) \\*/\\ndeclare \\w+ ${name}\\b`).exec(
        read(`dist/${entry}.d.ts`),
      );
      expect(found, `${name} needs an example`).not.toBeNull();
      examples[`${name}.ts`] = found[1].replace(/^ \* /gm, "");
    }
  }
  typeCheck([
    Object.fromEntries(Object.entries(examples).map(([name, code]) => [name, `${imports.join("\n")}\n${code}`])),
  ]);
});

test.each(PAGES.filter((page) => read(page).includes("```console")))("the transcripts of %s replay", (page) => {
  const root = newProject({});
  const env = {
    PATH: `${root}/bin:${dirname(process.execPath)}:${process.env.PATH}`,
    HOME: process.env.HOME,
    NODE_V8_COVERAGE: process.env.NODE_V8_COVERAGE,
    npm_config_update_notifier: "false",
  };
  function addFile(name, code) {
    writeFiles(root, { [name]: code });
    if (!name.endsWith(".ts")) return;
    const stem = name.slice(0, -3);
    writeFiles(root, {
      [`${stem}.js`]: transformSync(code, { loader: "ts", target: "node20" }).code,
      [`bin/${stem}`]: `#!/bin/sh\nexec "${process.execPath}" "${root}/${stem}.js" "$@"\n`,
    });
    chmodSync(join(root, "bin", stem), 0o755);
  }
  const replayed = read(page).replace(/^```\w+\n.*?^```$/gms, (block) => {
    const [{ language, code, file }] = blocksOf(block);
    if (file) addFile(file, code);
    return language === "console" ? `\`\`\`console\n${replay(code, { cwd: root, env })}\`\`\`` : block;
  });
  expectFile(page, replayed);
});

test.each(PAGES)("the links of %s lead to a file and a heading, inside the package if it ships the page", (page) => {
  const anchorsOf = (path) =>
    [...read(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...read(page).matchAll(/\]\(([^)#:]*)(?:#([^)]*))?\)/g)].filter(([, link, anchor]) => {
    const path = link ? join(dirname(page), link) : page;
    const isShipped = UNSHIPPED.includes(page) || /^(docs\/|README.md$|LICENSE$)/.test(path);
    return !isShipped || !existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test.each(PAGES)("no blank line cuts a table of %s", (page) => {
  const tables = read(page)
    .split("\n\n")
    .filter((block) => block.startsWith("|"));
  expect(tables.filter((table) => !/^.*\n\| ---/.test(table))).toEqual([]);
});

test("the vitest sample passes", () => {
  const { status, stdout } = node([join(ROOT, "node_modules/vitest/vitest.mjs"), "run", "server.test"], {
    cwd: newProject(versionsOf("docs/testing.md").at(-1)),
    env: { NO_COLOR: "1" },
  });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/Tests +\d+ passed/)]);
});

test("nbody-cli's flag reference is current and whole", () => {
  const { stdout } = example("dist/nbody-reference.js");
  expectFile("examples/nbody/flags.md", stdout);
  for (const flag of example("nbody-cli", "--help").stdout.match(/--[a-z-]+/g)) expect(stdout).toContain(flag);
});

test("the manual stays short", () => {
  const pages = PAGES.filter((page) => page.startsWith("docs/"));
  expect(Buffer.byteLength(pages.map(read).join(""))).toBeLessThanOrEqual(110_000);
});

test("nbody-cli's picture is what its command draws", () => {
  const cwd = folder();
  example("nbody-cli", "--preset figure-eight --plot eight.svg", { cwd });
  expectFile("examples/nbody/figure-eight.svg", readFileSync(join(cwd, "eight.svg"), "utf8"));
});
