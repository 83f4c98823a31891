import { Command } from "@commander-js/extra-typings";
import { defineConfig } from "zargs-ts";
import { addToCommander } from "zargs-ts/adapters";

const db = defineConfig({ library: true, defaults: { pool: 1 } });
const name: string = addToCommander(new Command().requiredOption("--name <name>")).parse().opts().name;
// @ts-expect-error: the program keeps its own type
addToCommander(new Command()).opts().nope;
console.log(name, db.get().pool);
