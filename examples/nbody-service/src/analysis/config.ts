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
    delay: z.number().positive().max(3600).default(1),
    patience: z.number().min(0).max(2_592_000).default(86_400),
  }),
  meta: {
    // Its query or its path may hold a token.
    url: { secret: true, placeholder: "url", help: "Post each completed run's state here" },
    delay: { placeholder: "seconds", help: "The first pause after a failed try" },
    patience: { placeholder: "seconds", help: "How long to go on trying" },
    timeout: { placeholder: "seconds", help: "How long one try may take" },
  },
});
