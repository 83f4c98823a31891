import { defineConfig } from "zargs-ts";
import * as z from "zod";

export const analysisConfig = defineConfig({
  name: "analysis",
  prefix: "analysis",
  commands: ["serve", "work"],
  schema: z.object({
    url: z
      .url({ protocol: /^https?$/, error: "expected an http or https URL" })
      .refine((url) => !/^[^/]*\/\/[^/]*@/.test(url), "the URL must hold no user name or password")
      .optional(),
    timeout: z.number().positive().max(600).default(10),
  }),
  meta: {
    url: { placeholder: "url", help: "Post each completed run's state here, and keep the reply with the run" },
    timeout: { placeholder: "seconds", help: "How long one try may take" },
  },
});
