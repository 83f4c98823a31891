import { defineCommand, flag } from "zargs-ts";
import { duration } from "zargs-ts/values";

export function definePurgeCommand(): void {
  defineCommand({
    name: "purge",
    description: "Remove old deleted simulations and ended runs",
    defaults: {
      olderThan: flag(null, {
        required: true,
        parse: duration({ max: "999999d" }),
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
      const { simulations, runs } = await withDatabase(({ db }) => purge(db, olderThan / 1000));
      console.log(`simulations purged: ${simulations}\nruns purged: ${runs}`);
    },
  });
}
