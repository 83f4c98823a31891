import { availableParallelism } from "node:os";
import { defineConfig, flag } from "zargs-ts";

const MOST_JOBS = 256;

export const queueConfig = defineConfig({
  name: "queue",
  commands: ["serve", "work"],
  defaults: {
    jobs: flag(Math.min(availableParallelism(), MOST_JOBS), {
      short: "j",
      type: "integer",
      min: 0,
      max: MOST_JOBS,
      help: "Runs at a time, each on one core; 0 for an API alone",
      defaultText: "one per core",
    }),
  },
});

export const limitsConfig = defineConfig({
  name: "queue",
  commands: ["serve"],
  defaults: {
    maxQueue: flag(1000, { type: "integer", min: 1, help: "Runs that may wait for a worker" }),
    maxWork: flag(1e13, { min: 1, help: "The most that one run's steps times its pairs of bodies may be" }),
  },
});
