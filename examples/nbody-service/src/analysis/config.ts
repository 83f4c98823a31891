import { defineConfig } from "zargs-ts";
import * as z from "zod";
import { seconds, secondsMeta } from "../seconds.js";

const positiveSeconds = (max: string) => seconds({ max }).refine((time) => time > 0, "expected a duration above 0");

export const analysisConfig = defineConfig({
  name: "analysis",
  prefix: "analysis",
  commands: ["serve", "work"],
  schema: z.object({
    url: z
      .url({ protocol: /^https?$/, error: "expected an http or https URL" })
      .refine((url) => !/^[^/]*\/\/[^/]*@/.test(url), "the URL must hold no user name or password")
      .optional(),
    timeout: positiveSeconds("10m").prefault(10),
    delay: positiveSeconds("1h").prefault(1),
    patience: seconds({ max: "30d" }).prefault(86_400),
  }),
  meta: {
    // Its query or its path may hold a token.
    url: { secret: true, placeholder: "url", help: "Post each completed run's state here" },
    delay: secondsMeta("The first pause after a failed try"),
    patience: secondsMeta("How long to go on trying"),
    timeout: secondsMeta("How long one try may take"),
  },
});
