// What is printed, and the state file.
import { defineConfig } from "zargs-ts";
import * as z from "zod";
import { toCsv } from "./files/csv.js";
import { keyOf, toJson } from "./files/state.js";
import { writeAtomically } from "./files/write.js";
import { measure, REPORTS, type Report } from "./kernel/measure.js";
import type { Physics, System } from "./kernel/system.js";
import { printable } from "./messages.js";
import { print } from "./streams.js";
import { type Change, reportLines, toTable } from "./table.js";
import { checkTarget } from "./targets.js";

const config = defineConfig({
  name: "output",
  schema: z.object({
    format: z.enum(["table", "json", "csv"]).default("table"),
    report: z.array(z.enum(REPORTS)).default(["energy"]),
    output: z
      .string()
      .regex(/\.(csv|json)$/i, "the file's name must end in .csv or .json")
      .optional(),
  }),
  meta: {
    format: { help: "What to print", placeholder: "name" },
    report: { help: "What to measure at the start and the end", placeholder: "name,..." },
    output: { short: "o", help: "Also write the final state, as .csv or .json", placeholder: "file", path: true },
  },
});

type Energy = { readonly initial: number; readonly final: number };

export interface Output {
  save(end: System): void;
  /** Returns the energy, if it was measured. */
  print(end: System, steps: number, title: string): Energy | undefined;
}

/** Does what must be done before the run, and returns what to do after it. */
export function prepareOutput(start: System, physics: Physics): Output {
  const { format, report, output } = config.get();
  if (output) checkTarget("--output", output);
  const unasked = format === "csv" && config.sources().report?.kind === "default";
  const wanted: Report[] = unasked ? [] : [...new Set(format === "json" ? ["energy" as const, ...report] : report)];
  const initial = measure(start, physics, wanted);

  function save(end: System): void {
    if (output) writeAtomically(output, /\.csv$/i.test(output) ? toCsv(end) : toJson(end, physics));
  }

  function printResult(end: System, steps: number, title: string): Energy | undefined {
    const final = steps ? measure(end, physics, wanted) : initial;
    const changes = wanted.map((name, i): Change => ({ name, initial: initial[i] ?? 0, final: final[i] ?? 0 }));
    const time = steps * physics.dt;
    if (format === "table") print("stdout", toTable(end, physics, steps, title, changes));
    else if (format === "json") {
      const measured = changes.map(({ name, ...change }) => [keyOf(name), change]);
      print("stdout", toJson(end, physics, { steps, time, ...Object.fromEntries(measured) }));
    } else {
      // CSV has no escapes, so a file or a pipe gets the ids as they are.
      print("stdout", toCsv(process.stdout.isTTY ? { ...end, ids: end.ids.map(printable) } : end));
      print("stderr", reportLines(changes));
    }
    return changes.find(({ name }) => name === "energy") as Energy | undefined;
  }

  return { save, print: printResult };
}
