// Runs in a thread of the pool: one leg of a run, from a checkpoint to the next.
import { PhysicsFault } from "../../../nbody/kernel/fault.js";
import { measure } from "../../../nbody/kernel/measure.js";
import { simulate } from "../../../nbody/kernel/simulate.js";
import type { System } from "../../../nbody/kernel/system.js";
import { printable } from "../../../nbody/messages.js";
import { pack, unpack } from "./bytes.js";
import type { Outcome, Task } from "./task.js";

const LEG_MS = 1000;

export default async function runLeg({ ids, physics, kernel, numSteps, from }: Task): Promise<Outcome> {
  const energyOf = (system: System): number => measure(system, physics, ["energy"])[0] as number;
  const deadline = performance.now() + LEG_MS;
  try {
    const start = unpack(from.bodies, ids);
    const initialEnergy = from.initialEnergy ?? energyOf(start);
    const afterBatch = (): boolean => performance.now() < deadline;
    const end = await simulate(start, numSteps - from.stepsDone, physics, { kernel, threads: 1 }, { afterBatch });
    const stepsDone = from.stepsDone + end.steps;
    const finalEnergy = stepsDone === numSteps ? energyOf(end.system) : undefined;
    return { bodies: pack(end.system), stepsDone, initialEnergy, finalEnergy };
  } catch (error) {
    if (!(error instanceof PhysicsFault)) throw error;
    return {
      fault: printable(error.word({ dt: "time_step", softening: "physics.softening", stepsBefore: from.stepsDone })),
    };
  }
}
