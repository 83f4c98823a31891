// Where the bodies come from: a preset or a file.
import { defineConfig } from "zargs-ts";
import * as z from "zod";
import { readState } from "./files/read.js";
import { MOST_BODIES } from "./kernel/system.js";
import { Failure, note } from "./messages.js";
import { figureEight, jovian, plummer, type Start } from "./presets.js";

const config = defineConfig({
  name: "bodies",
  schema: z.object({
    preset: z.enum(["jovian", "figure-eight", "plummer"]).default("jovian"),
    bodies: z.int().min(1).max(MOST_BODIES).default(256),
    seed: z.uint32().default(1),
    input: z.string().min(1).optional(),
  }),
  meta: {
    preset: { help: "The outer planets, a three-body orbit, or a star cluster", placeholder: "name" },
    bodies: { short: "n", help: "Stars in the cluster; without --preset it picks plummer" },
    seed: { help: "Picks the cluster's stars" },
    input: {
      short: "i",
      help: "Read the bodies from a CSV, JSON or NBabel file; - is stdin",
      placeholder: "file",
      path: true,
      conflicts: ["preset", "bodies"],
    },
  },
});

export async function loadBodies(): Promise<Start> {
  const { preset, bodies, seed, input } = config.get();
  // sources() tells a default from the same value typed by the user.
  const from = config.sources();
  const name = from.preset?.kind === "default" && from.bodies?.kind !== "default" ? "plummer" : preset;
  if (input === undefined && name === "plummer") return plummer(bodies, seed);

  if (from.seed?.kind === "argv") note("--seed has no effect without --preset plummer");
  if (input !== undefined) return readState(input);
  const start = name === "jovian" ? jovian() : figureEight();
  if (from.bodies?.kind === "argv" && bodies !== start.system.count) {
    throw new Failure(`--preset ${name} has ${start.system.count} bodies; --bodies goes with --preset plummer`, 2);
  }
  return start;
}
