import { readFileSync } from "node:fs";
import { defineConfig, type Options } from "tsup";

/** The packages in the main entry, with their licence files. */
const BUNDLED = { "jsonc-parser": "LICENSE.md", "get-east-asian-width": "license" };

const notices = Object.entries(BUNDLED).map(([name, file]) => {
  const licence = readFileSync(`node_modules/${name}/${file}`, "utf8").replaceAll("\r", "").trim();
  return `/*! Includes ${name}:\n\n${licence}\n*/`;
});

const isReadable = Boolean(process.env.READABLE_BUILD);

const shared: Options = {
  format: ["esm", "cjs"],
  target: "node20",
  dts: true,
  splitting: false,
  sourcemap: isReadable,
  silent: true,
  minify: isReadable ? false : "terser",
  // Node prints the source line of an uncaught error, so lines must be short. esbuild's `lineLimit` would also break
  // them inside strings, which rollup's commonjs plugin then corrupts by indenting.
  // So esbuild minifies, and terser only lays the lines out. Node loads a file faster if it is all ASCII.
  terserOptions: { compress: false, format: { max_line_len: 120, ascii_only: true } },
  esbuildOptions(options) {
    // The package's main file builds tables for its formatter, which is not used.
    options.alias = { "jsonc-parser": "jsonc-parser/lib/esm/impl/parser.js" };
    options.minify = !isReadable;
  },
};

export default defineConfig([
  { ...shared, entry: { index: "src/index.ts" }, footer: { js: notices.join("\n") } },
  { ...shared, entry: { docs: "src/output/docs/index.ts", standard: "src/schemas/standard/index.ts" } },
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
