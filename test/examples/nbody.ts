import { join } from "node:path";
import { expect } from "vitest";
import { example, ROOT, words } from "../support.js";

export const PROGRAM = join(ROOT, "examples/nbody-cli");

export const nbody = (argv, options) => example("nbody-cli", argv, options);

/** Prints the bodies of a file's text as CSV. */
export const read = (input, flags = "") => nbody(`-i - --steps 0 --format csv ${flags}`, { input });

export function result(argv, options) {
  const { status, stdout, stderr } = nbody([...words(argv), "--format", "json"], options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout);
}

/** The one line of a run that fails. */
export function complaint(argv, options) {
  const { status, stdout, stderr } = nbody(argv, options);
  expect({ status, stdout, lines: stderr.split("\n").length }).toEqual({ status: 1, stdout: "", lines: 2 });
  return stderr;
}
