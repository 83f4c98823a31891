import { defineConfig } from "zargs-ts";
import * as z from "zod";

export const audio = defineConfig({
  name: "audio",
  schema: z.object({
    volume: z.int().min(0).max(100).default(80).describe("Master volume"),
    muted: z.boolean().describe("Start without sound"),
    verbose: z.boolean(),
  }),
  meta: { volume: { env: "VOLUME" } },
});
