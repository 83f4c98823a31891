// The flags of `words`. main.ts declares them, and the lazy handler takes its parameter's type from them.
import * as z from "zod";

export const wordsSchema = z.object({
  files: z.array(z.string()).meta({ positional: true, path: true, help: "Text files, in UTF-8 or UTF-16" }),
  top: z.int().min(1).default(10).meta({ short: "n", help: "How many words to show" }),
  ignore: z.array(z.string().toLowerCase()).default([]).describe("Words to leave out"),
});
