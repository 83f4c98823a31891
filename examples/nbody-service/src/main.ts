// The entry point.
import { run } from "zargs-ts";
import { Failure } from "../../nbody/messages.js";
import { logError } from "./log.js";
import "./program.js";

try {
  await run();
} catch (error) {
  // Node would print all of the error, and a query's error holds its parameters.
  logError(error);
  process.exit(error instanceof Failure ? error.exitCode : 1);
}
