import { defineCommand } from "zargs-ts";
import * as z from "zod";

const SECONDS: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400 };

const age = z
  .string()
  .regex(/^\d{1,6}[smhd]$/, "expected a number and s, m, h or d, such as 30d")
  .transform((text) => Number.parseInt(text, 10) * (SECONDS[text.slice(-1)] as number));

export function definePurgeCommand(): void {
  defineCommand({
    name: "purge",
    description: "Remove old deleted simulations and ended runs",
    schema: z.object({ olderThan: age }),
    meta: { olderThan: { placeholder: "age", help: "Since the delete or the end, such as 30d or 12h" } },
    env: false,
    async run({ olderThan }) {
      const [{ withDatabase }, { purge }] = await Promise.all([
        import("../database/open.js"),
        import("../store/purge.js"),
      ]);
      const { simulations, runs } = await withDatabase(({ db }) => purge(db, olderThan));
      console.log(`simulations purged: ${simulations}\nruns purged: ${runs}`);
    },
  });
}
