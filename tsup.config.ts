import { readFileSync } from "node:fs";
import { defineConfig } from "tsup";

const BUNDLED = ["jsonc-parser", "get-east-asian-width"];

function notice(name: string): string {
  const file = name === "jsonc-parser" ? "LICENSE.md" : "license";
  return `/*! Includes ${name}:\n\n${readFileSync(`node_modules/${name}/${file}`, "utf8").replaceAll("\r", "").trim()}\n*/`;
}

export default defineConfig([
  {
    entry: { index: "src/index.ts" },
    format: ["esm", "cjs"],
    target: "node20",
    dts: true,
    splitting: false,
    minify: true,
    noExternal: BUNDLED,
    footer: { js: BUNDLED.map(notice).join("\n") },
    esbuildOptions(options) {
      // Node prints the source line of an uncaught error.
      options.lineLimit = 120;
      // The package's main file builds tables for its formatter as it loads, which every start would pay for.
      options.alias = { "jsonc-parser": "jsonc-parser/lib/esm/impl/parser.js" };
    },
  },
  { entry: { docs: "src/docs/index.ts" }, format: ["esm", "cjs"], target: "node20", dts: true, splitting: false },
]);
