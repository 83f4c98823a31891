// The smallest use: one config, whose defaults give the types.
import { defineConfig, parse } from "zargs-ts";

const settings = parse(
  defineConfig({
    defaults: { input: "input.txt", output: "output.txt", verbose: false, format: "json", maxSize: 1024, tags: [] },
    meta: {
      input: { short: "i", help: "File to read", path: true },
      output: { short: "o", help: "File to write", path: true },
      verbose: { short: "v", help: "Say more" },
      format: { choices: ["json", "xml", "csv"], help: "Output format" },
      maxSize: { help: "Largest file to take", placeholder: "bytes" },
      tags: { help: "Tags to attach" },
    },
  }),
);

console.log("This example only prints the settings that it parsed. It reads and writes no file.");
console.log(JSON.stringify(settings, null, 2));
