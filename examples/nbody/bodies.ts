// Where the bodies come from: a preset or a file.
import { defineConfig } from "zargs-ts";
import * as z from "zod";
import { findColumns } from "./files/columns.js";
import { roleOf } from "./files/headings.js";
import { readState } from "./files/read.js";
import { MOST_BODIES } from "./kernel/system.js";
import { Failure, note } from "./messages.js";
import { figureEight, jovian, plummer, type Start } from "./presets.js";

const DEFAULT_BODIES = 256;

const columnNames = z.array(z.string()).superRefine((names, context) => {
  const unknown = names.find((name) => name !== "-" && !roleOf(name));
  const found =
    unknown === undefined
      ? findColumns(names)
      : `"${unknown}" is no column; use id, x, y, z, vx, vy, vz, m, or - to leave one out`;
  if (typeof found === "string") context.addIssue(found);
});

const config = defineConfig({
  name: "bodies",
  schema: z
    .object({
      preset: z.enum(["jovian", "figure-eight", "plummer"]).optional(),
      bodies: z.int().min(1).max(MOST_BODIES).optional(),
      seed: z.uint32().default(1),
      input: z.string().min(1).optional(),
      columns: columnNames.optional(),
      skip: z.int().min(0).default(0),
    })
    // These defaults depend on other fields. Set here, they are also what --print-config shows.
    .overwrite((given) => {
      if (given.input !== undefined) return given;
      const preset = given.preset ?? (given.bodies === undefined ? "jovian" : "plummer");
      return { ...given, preset, bodies: given.bodies ?? (preset === "plummer" ? DEFAULT_BODIES : undefined) };
    }),
  meta: {
    preset: { help: "The system", defaultText: "jovian", placeholder: "name" },
    bodies: { short: "n", help: "Stars in the cluster; implies --preset plummer", defaultText: `${DEFAULT_BODIES}` },
    seed: { help: "Picks the cluster's stars" },
    input: {
      short: "i",
      help: "Read the bodies from a CSV, JSON or NBabel file; - is stdin",
      placeholder: "file",
      path: true,
      conflicts: ["preset", "bodies"],
    },
    columns: {
      help: "Name each body's values; - skips one: --columns=-,x,y,vx,vy,m",
      placeholder: "name,...",
      requires: ["input"],
    },
    skip: { help: "Lines above the table", placeholder: "lines", requires: ["input"] },
  },
});

export async function loadBodies(): Promise<Start> {
  const { preset, bodies = DEFAULT_BODIES, seed, input, columns, skip } = config.get();
  if (preset === "plummer") return plummer(bodies, seed);

  // sources() tells a default from the same value typed by the user.
  const from = config.sources();
  if (from.seed?.kind === "argv") note("--seed has no effect without --preset plummer");
  if (input !== undefined) return readState(input, { columns, skip });
  const start = preset === "jovian" ? jovian() : figureEight();
  if (from.bodies?.kind === "argv" && bodies !== start.system.count) {
    throw new Failure(`--preset ${preset} has ${start.system.count} bodies; --bodies goes with --preset plummer`, 2);
  }
  return start;
}

export function inputFile(): string | undefined {
  const { input } = config.get();
  return input === "-" ? undefined : input;
}
