// The `zargs-ts/adapters` entry. It imports neither parser, and uses only the main entry's public functions.

export { addToCommander } from "./commander.js";
export { addToYargs } from "./yargs.js";
