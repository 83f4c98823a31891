import { readFileSync } from "node:fs";
import { defineConfig, type Options } from "tsup";

/** The packages in the main entry, with their licence files. */
const BUNDLED = { "jsonc-parser": "LICENSE.md", "get-east-asian-width": "license" };

const notices = Object.entries(BUNDLED).map(([name, file]) => {
  const licence = readFileSync(`node_modules/${name}/${file}`, "utf8").replaceAll("\r", "").trim();
  return `/*! Includes ${name}:\n\n${licence}\n*/`;
});

type Plugin = NonNullable<Options["esbuildPlugins"]>[number];

const isReadable = Boolean(process.env.READABLE_BUILD);

/** That script does without the two slow steps. */
const isQuick = process.env.npm_lifecycle_event === "test:quick";

const shared: Options = {
  format: ["esm", "cjs"],
  target: "node20",
  dts: !isQuick,
  splitting: false,
  sourcemap: isReadable,
  silent: true,
  minify: isReadable || isQuick ? false : "terser",
  // Node prints the source line of an uncaught error, so lines must be short. esbuild's `lineLimit` would also break
  // them inside strings, which rollup's commonjs plugin then corrupts by indenting.
  // So terser lays the lines out. Node loads a file faster if it is all ASCII.
  terserOptions: { compress: { passes: 2 }, format: { max_line_len: 120, ascii_only: true } },
  esbuildOptions(options) {
    // The package's main file builds tables for its formatter, which is not used.
    options.alias = { "jsonc-parser": "jsonc-parser/lib/esm/impl/parser.js" };
    options.minify = !isReadable;
  },
};

/** jsonc-parser's scanner ends with an enum that nothing reads. Unless it is marked as pure, every start builds it. */
const dropUnusedEnum: Plugin = {
  name: "drop an unused enum",
  setup(build) {
    build.onLoad({ filter: /jsonc-parser.lib.esm.impl.scanner\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace("(function (CharacterCodes)", "/* @__PURE__ */ $&"),
    }));
  },
};

export default defineConfig([
  { ...shared, entry: { index: "src/index.ts" }, footer: { js: notices.join("\n") }, esbuildPlugins: [dropUnusedEnum] },
  {
    ...shared,
    entry: {
      docs: "src/output/docs/index.ts",
      standard: "src/schemas/standard/index.ts",
      values: "src/parsers/index.ts",
    },
  },
  {
    ...shared,
    entry: { testing: "src/testing/index.ts", adapters: "src/adapters/index.ts" },
    removeNodeProtocol: false,
    esbuildPlugins: [
      {
        name: "import the main entry",
        setup(build) {
          const path = `./index${build.initialOptions.outExtension?.[".js"]}`;
          build.onResolve({ filter: /^\.\.\/index\.js$/ }, () => ({ path, external: true }));
        },
      },
    ],
  },
]);
