// The kernel without the command line, for the benchmark and the tests.
export { plummer } from "../presets.js";
export { simulateAdaptively } from "./adaptive/simulate.js";
export { simulate } from "./simulate.js";
export { COLUMNS, systemOf } from "./system.js";
