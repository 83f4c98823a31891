import { defineCommand, flag } from "zargs-ts";

const SECONDS: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400 };

function toSeconds(age: string): number {
  if (!/^\d{1,6}[smhd]$/.test(age)) throw new Error("expected a number and s, m, h or d, such as 30d");
  return Number.parseInt(age, 10) * (SECONDS[age.slice(-1)] as number);
}

export function definePurgeCommand(): void {
  defineCommand({
    name: "purge",
    description: "Remove old deleted simulations and ended runs",
    defaults: {
      olderThan: flag(null, {
        required: true,
        parse: toSeconds,
        placeholder: "age",
        help: "Since the delete or the end, such as 30d or 12h",
      }),
    },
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
