// The constants and the integrator.
import { defineConfig, fail } from "zargs-ts";
import * as z from "zod";
import { DEFAULT_PHYSICS, DEFAULT_TOLERANCE, physicsSchema } from "./files/state.js";
import type { Plan } from "./kernel/plan.js";
import { note } from "./messages.js";
import type { Settings } from "./presets.js";

const DEFAULTS = { ...DEFAULT_PHYSICS, tolerance: DEFAULT_TOLERANCE, steps: 1000 };

// The fields are optional, with the defaults kept above. If they were the schema's, --print-config=json would write
// them down as if the user had chosen them, and they would then beat the preset's.
const config = defineConfig({
  name: "physics",
  description: "a preset or a JSON state file supplies its own values for those that you do not give",
  schema: physicsSchema.extend({ steps: z.int().min(0).optional(), duration: z.number().min(0).optional() }),
  meta: {
    dt: { help: "Length of a step; adaptive only tries it first", defaultText: `${DEFAULTS.dt}` },
    gravity: { help: "The gravitational constant", defaultText: `${DEFAULTS.gravity}` },
    softening: { help: "Added to each squared distance", defaultText: `${DEFAULTS.softening}` },
    integrator: {
      help: "Kick-drift, kick-drift-kick, or Gauss-Radau, which chooses its steps",
      defaultText: DEFAULTS.integrator,
      placeholder: "name",
    },
    tolerance: { help: "The relative error that an adaptive step may have", defaultText: `${DEFAULTS.tolerance}` },
    steps: { help: "How many fixed steps to take", defaultText: `${DEFAULTS.steps}` },
    duration: { help: "The time to simulate; with a fixed step, rounded up to whole steps", conflicts: ["steps"] },
  },
});

/** The settings that the user gave. */
export function givenPhysics(): Partial<Settings> {
  const from = config.sources();
  return Object.fromEntries(Object.entries(config.get()).filter(([key]) => from[key]?.kind !== "default"));
}

export function choosePlan(supplied: Partial<Settings>): Plan {
  const given = givenPhysics();
  const { dt, gravity, softening, integrator, tolerance, duration, ...rest } = { ...DEFAULTS, ...supplied, ...given };
  if (integrator === "adaptive") {
    const subject = given.integrator ? "--integrator adaptive" : "the state file's integrator, adaptive,";
    if (given.steps !== undefined) fail(`${subject} chooses its own steps; give --duration in place of --steps`);
    if (duration === undefined) fail(`${subject} needs --duration, the time to simulate`);
    return { physics: { gravity, softening, integrator, tolerance }, duration, firstStep: given.dt };
  }
  if (config.sources().tolerance?.kind === "argv") note("--tolerance has no effect without --integrator adaptive");
  const steps = duration === undefined ? rest.steps : stepsIn(duration, dt);
  return { physics: { dt, gravity, softening, integrator }, steps, duration: steps * dt };
}

function stepsIn(duration: number, dt: number): number {
  // In doubles, 0.07 / 0.01 is a little over 7, and must not become 8.
  const steps = Math.ceil((duration / dt) * (1 - 4 * Number.EPSILON));
  if (!Number.isSafeInteger(steps)) fail("--duration takes more steps than can be counted; give a larger --dt");
  return steps;
}
