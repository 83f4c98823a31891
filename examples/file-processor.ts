// The smallest use: one config, whose defaults give the types.
import { flag, parse } from "zargs-ts";

const settings = parse({
  defaults: {
    input: flag("input.txt", { short: "i", help: "File to read", path: true }),
    output: flag("output.txt", { short: "o", help: "File to write", path: true }),
    verbose: flag(false, { short: "v", help: "Say more" }),
    format: flag("json", { choices: ["json", "xml", "csv"], help: "Output format" }),
    maxSize: flag(1024, { help: "Largest file to take", placeholder: "bytes" }),
    tags: flag([], { help: "Tags to attach" }),
  },
});

console.log("This example only prints the settings that it parsed. It reads and writes no file.");
console.log(JSON.stringify(settings, null, 2));
