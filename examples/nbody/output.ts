// What is printed, and the state file.
import { defineConfig } from "zargs-ts";
import * as z from "zod";
import { toCsv } from "./files/csv.js";
import { keyOf, toJson } from "./files/state.js";
import { writeAtomically } from "./files/write.js";
import { PhysicsFault } from "./kernel/fault.js";
import { measure, REPORTS, type Report } from "./kernel/measure.js";
import type { End } from "./kernel/simulate.js";
import type { AdaptivePhysics, Forces, Physics, System } from "./kernel/system.js";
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

export type Energy = { readonly initial: number; readonly final: number };

export interface Output {
  save(end: System): void;
  /** Returns the energy, unless `--report=` asks to measure nothing. */
  print(end: End, title: string): Energy | undefined;
}

/** Does what must be done before the run, and returns what to do after it. */
export function prepareOutput(start: System, physics: Physics | AdaptivePhysics): Output {
  const { format, report, output } = config.get();
  if (output) checkTarget("--output", output);
  const unasked = format === "csv" && config.sources().report?.kind === "default";
  const wanted: Report[] = unasked ? [] : [...new Set(format === "json" ? ["energy" as const, ...report] : report)];
  const initial = measure(start, physics, wanted);

  function save(end: System): void {
    if (output) writeAtomically(output, /\.csv$/i.test(output) ? toCsv(end) : toJson(end, physics));
  }

  function printResult(result: End, title: string): Energy | undefined {
    const { system: end, steps, time } = result;
    const final = steps ? measure(end, physics, wanted) : initial;
    const changes = wanted.map((name, i): Change => ({ name, initial: initial[i] ?? 0, final: final[i] ?? 0 }));
    if (format === "table") print("stdout", toTable(result, physics, title, changes));
    else if (format === "json") {
      const measured = changes.map(({ name, ...change }) => [keyOf(name), change]);
      print("stdout", toJson(end, physics, { steps, time, ...Object.fromEntries(measured) }));
    } else {
      // CSV has no escapes, so a file or a pipe gets the ids as they are.
      print("stdout", toCsv(process.stdout.isTTY ? { ...end, ids: end.ids.map(printable) } : end));
      print("stderr", reportLines(changes));
    }
    const energy = changes.find(({ name }) => name === "energy") as Energy | undefined;
    return energy ?? (steps && report.length ? unreportedEnergy(start, end, physics) : undefined);
  }

  return { save, print: printResult };
}

/** Nobody asked for it, so bodies that have no finite energy do not fail the run. */
function unreportedEnergy(start: System, end: System, forces: Forces): Energy | undefined {
  const energyOf = (system: System): number => measure(system, forces, ["energy"])[0] as number;
  try {
    return { initial: energyOf(start), final: energyOf(end) };
  } catch (error) {
    if (error instanceof PhysicsFault) return undefined;
    throw error;
  }
}
