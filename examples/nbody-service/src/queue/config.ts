import { availableParallelism } from "node:os";
import { defineConfig } from "zargs-ts";
import * as z from "zod";

export const queueConfig = defineConfig({
  name: "queue",
  commands: ["serve", "work"],
  schema: z.object({ jobs: z.int().min(0).max(256).default(availableParallelism()) }),
  meta: {
    jobs: { short: "j", help: "Runs at a time, each on one core; 0 for an API alone", defaultText: "one per core" },
  },
});

export const limitsConfig = defineConfig({
  name: "queue",
  commands: ["serve"],
  schema: z.object({ maxQueue: z.int().min(1).default(1000), maxWork: z.number().min(1).default(1e13) }),
  meta: {
    maxQueue: { help: "Runs that may wait for a worker" },
    maxWork: { help: "The most that one run's steps times its pairs of bodies may be" },
  },
});
