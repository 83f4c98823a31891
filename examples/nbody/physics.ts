// The constants and the integrator.
import { defineConfig, fail } from "zargs-ts";
import * as z from "zod";
import { DEFAULT_PHYSICS, physicsSchema } from "./files/state.js";
import type { Plan } from "./presets.js";

const DEFAULTS: Plan = { ...DEFAULT_PHYSICS, steps: 1000 };

// The fields are optional, with the defaults kept above. If they were the schema's, --print-config=json would write
// them down as if the user had chosen them, and they would then beat the preset's.
const config = defineConfig({
  name: "physics",
  description: "a preset or a JSON state file supplies its own values for those that you do not give",
  schema: physicsSchema.extend({ steps: z.int().min(0).optional(), duration: z.number().min(0).optional() }),
  meta: {
    dt: { help: "Length of a step", defaultText: `${DEFAULTS.dt}` },
    gravity: { help: "The gravitational constant", defaultText: `${DEFAULTS.gravity}` },
    softening: { help: "Added to each squared distance", defaultText: `${DEFAULTS.softening}` },
    integrator: { help: "Kick-drift, or kick-drift-kick", defaultText: DEFAULTS.integrator, placeholder: "name" },
    steps: { help: "How many steps to take", defaultText: `${DEFAULTS.steps}` },
    duration: { help: "The time to simulate, rounded up to whole steps", conflicts: ["steps"] },
  },
});

/** The settings that the user gave. */
export function givenPhysics(): Partial<Plan> & { duration?: number } {
  const from = config.sources();
  return Object.fromEntries(Object.entries(config.get()).filter(([key]) => from[key]?.kind !== "default"));
}

export function choosePhysics(supplied: Partial<Plan>): Plan {
  const { duration, ...given } = givenPhysics();
  const plan = { ...DEFAULTS, ...supplied, ...given };
  return duration === undefined ? plan : { ...plan, steps: stepsIn(duration, plan.dt) };
}

function stepsIn(duration: number, dt: number): number {
  // In doubles, 0.07 / 0.01 is a little over 7, and must not become 8.
  const steps = Math.ceil((duration / dt) * (1 - 4 * Number.EPSILON));
  if (!Number.isSafeInteger(steps)) fail("--duration takes more steps than can be counted; give a larger --dt");
  return steps;
}
