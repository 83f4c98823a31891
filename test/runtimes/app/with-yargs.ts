/// <reference types="node" />
import yargs from "yargs/yargs";
import { defineConfig } from "zargs-ts";
import { addToYargs } from "zargs-ts/adapters";

const db = defineConfig({ library: true, defaults: { pool: 1 } });
const parser = yargs(process.argv.slice(2)).option("name", { type: "string", demandOption: true });
const name: string = addToYargs(parser).parseSync().name;
console.log(name, db.get().pool);
