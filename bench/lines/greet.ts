import { program } from "commander";

program.argument("<name>").option("-t, --times <number>", "How often", Number, 1).option("--loud").parse();
const { times, loud } = program.opts();
console.log(`Hello, ${program.args[0]}${loud ? "!" : "."} `.repeat(times).trim());
