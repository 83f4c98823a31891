// Parsing the bundle's bytes is most of the library's start-up, and most of them are for help, errors and files.
// This build step keeps each such module as a string, which V8 skips over, and compiles it at its first call.
// The source does not know: a deferred module is an ordinary one that exports only functions.
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { build, type Plugin } from "esbuild";

const DEFERRED = [
  /^src\/output\//,
  /^src\/check\/(?!final)/,
  /^src\/declare\/(zod|collisions)/,
  /^src\/resolve\/(issues|overrides)/,
  /^src\/sources\/(formats|config-file|response)/,
  /^src\/values\/(expected|to-json)/,
];

// `Function` keeps the code in the caller's realm, as a test runner needs. `vm` works where that is switched off.
const COMPILE = `export function compile(source) {
  try { return Function(source)(); } catch { return process.getBuiltinModule("node:vm").compileFunction(source)(); }
}`;

/** `"a as b,c"` gives `[["a", "b"], ["c", "c"]]`. */
function pairs(list: string): [string, string][] {
  return list
    .split(",")
    .map((item) => item.trim().split(/\s+as\s+/))
    .map(([from = "", to = from]) => [from, to]);
}

async function defer(path: string, name: string): Promise<string> {
  const other = /^export (?!function|interface|type).*/m.exec(readFileSync(path, "utf8"));
  if (other) throw new Error(`${name} is deferred, so it may export only functions: ${other[0]}`);
  const { outputFiles } = await build({
    entryPoints: [path],
    bundle: true,
    write: false,
    minify: true,
    // Node prints the source line of an uncaught error.
    lineLimit: 120,
    format: "esm",
    target: "node20",
    // The package's main file builds tables for its formatter, which is not used.
    alias: { "jsonc-parser": "jsonc-parser/lib/esm/impl/parser.js" },
    plugins: [
      {
        name: "keep-own-imports",
        setup: (inner) =>
          inner.onResolve({ filter: /^\./ }, (found) => (found.importer === path ? { external: true } : undefined)),
      },
    ],
  });
  const imports: string[] = [];
  const parameters: string[] = [];
  let exports: [string, string][] = [];
  const body = (outputFiles[0]?.text ?? "")
    .replace(/import\s*\{([^}]*)\}\s*from\s*"[^"]*";/g, (statement, list) => {
      imports.push(statement);
      parameters.push(...pairs(list).map(([, local]) => local));
      return "";
    })
    .replace(/export\s*\{([^}]*)\};\s*$/, (_, list) => {
      exports = pairs(list);
      return `return[${exports.map(([local]) => local)}]`;
    });
  // The parentheses make V8 compile the function at once, instead of parsing it twice.
  const source = `"use strict";return(function(${parameters}){${body}})\n//# sourceURL=zargs-ts/${name}`;
  return [
    ...imports,
    'import { compile } from "deferred:compile";',
    `let loaded; function load() { return (loaded ??= compile(${JSON.stringify(source)})(${parameters})); }`,
    ...exports.map(([, exported], i) => `export function ${exported}() { return load()[${i}](...arguments); }`),
  ].join("\n");
}

export const deferColdModules: Plugin = {
  name: "defer-cold-modules",
  setup(outer) {
    outer.onResolve({ filter: /^deferred:/ }, () => ({ path: "compile", namespace: "deferred" }));
    outer.onLoad({ filter: /./, namespace: "deferred" }, () => ({ contents: COMPILE }));
    outer.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const name = relative(".", path).replaceAll("\\", "/");
      return DEFERRED.some((pattern) => pattern.test(name)) ? { contents: await defer(path, name) } : undefined;
    });
  },
};
