// Writes the bodies at evenly spaced times for --trajectory, as the run goes.
import { defineConfig, flag } from "zargs-ts";
import { inputFile } from "./bodies.js";
import { CSV_HEADER, csvRows } from "./files/csv.js";
import { exact } from "./files/numbers.js";
import { StagedFile } from "./files/write.js";
import { isFixed, type Plan, type Recorder } from "./kernel/plan.js";
import type { System } from "./kernel/system.js";
import { Failure } from "./messages.js";
import { checkTarget, isSameFile } from "./targets.js";

const config = defineConfig({
  name: "output",
  defaults: {
    trajectory: flag(null, {
      type: "string",
      help: "Write the bodies at evenly spaced times, as CSV",
      placeholder: "file",
      path: true,
    }),
    samples: flag(1000, {
      type: "integer",
      min: 1,
      help: "How many such times follow the start",
      requires: ["trajectory"],
    }),
  },
});

export interface Trajectory extends Recorder {
  save(): void;
}

export function prepareTrajectory(start: System, plan: Plan): Trajectory | undefined {
  const { trajectory: path, samples } = config.get();
  if (path === null) return undefined;
  if (path === "-") throw new Failure("--trajectory needs a file; stdout is for the result", 2);
  checkTarget("--trajectory", path);
  const input = inputFile();
  if (input && isSameFile(path, input))
    throw new Failure(`--trajectory ${path} would overwrite the input ${input}; choose another name`, 2);

  const file = new StagedFile(path);
  const write = (system: System, time: number): void => file.append(csvRows(system, `${exact(time)},`));
  file.append(`time,${CSV_HEADER}`);
  write(start, 0);

  // With more samples than steps, each step is written once.
  const count = isFixed(plan) ? Math.min(samples, plan.steps) : samples;
  let next = 1;
  const nextTime = (): number => (next === count ? plan.duration : (plan.duration * next) / count);
  return {
    afterStep(system, step) {
      if (!isFixed(plan) || step < Math.round((plan.steps * next) / count)) return;
      write(system, step * plan.physics.dt);
      next++;
    },
    duringStep({ to, stateAt }) {
      for (; next <= count && nextTime() <= to; next++) write(stateAt(nextTime()), nextTime());
    },
    save: () => file.commit(),
  };
}
