import { join } from "node:path";
import { expect, vi } from "vitest";
import { toCsv } from "../../examples/nbody/files/csv.js";
import { stateIn } from "../../examples/nbody/files/read.js";
import { Failure, note } from "../../examples/nbody/messages.js";
import { example, ROOT, words } from "../support.js";

export const PROGRAM = join(ROOT, "examples/nbody-cli");

/** Burrau's problem: three masses at rest at the corners of a 3-4-5 triangle. */
export const PYTHAGOREAN = "name,x,y,vx,vy,mass\nm3,1,3,0,0,3\nm4,-2,-1,0,0,4\nm5,1,-1,0,0,5\n";

export const nbody = (argv, options) => example("nbody-cli", argv, options);

/** What `-i - --steps 0 --format csv` gives for this text, from the readers themselves and with no process. */
export function read(input, flags = "") {
  const valueFor = (name) => new RegExp(`--${name}[ =](\\S+)`).exec(flags)?.[1];
  const hints = { columns: valueFor("columns")?.split(","), skip: Number(valueFor("skip") ?? 0) };
  const outcome = { status: 0, stdout: "", stderr: "" };
  const write = vi.spyOn(process.stderr, "write").mockImplementation((text) => {
    outcome.stderr += text;
  });
  try {
    outcome.stdout = toCsv(stateIn(Buffer.from(input), "stdin", hints).system);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    note(error.message);
    outcome.status = error.exitCode;
  } finally {
    write.mockRestore();
  }
  return outcome;
}

export function result(argv, options) {
  const { status, stdout, stderr } = nbody([...words(argv), "--format", "json"], options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout);
}

/** The one line of a run that fails. */
export const complaint = (argv, options) => onlyLine(nbody(argv, options));

/** The same for a text that the readers refuse. */
export const refusal = (input) => onlyLine(read(input));

function onlyLine({ status, stdout, stderr }) {
  expect({ status, stdout, lines: stderr.split("\n").length }).toEqual({ status: 1, stdout: "", lines: 2 });
  return stderr;
}
