import { defineConfig, fail } from "zargs-ts";
import * as z from "zod";
import { seconds, secondsMeta } from "../seconds.js";

export const databaseConfig = defineConfig({
  name: "database",
  schema: z.object({
    databaseUrl: z
      .string()
      .regex(/^postgres(ql)?:\/\//, "expected a URL such as postgres://user:password@host/database")
      .optional(),
    dataDir: z.string().min(1).default(".nbody-data"),
    databaseTimeout: seconds({ min: "100ms", max: "1h" }).prefault(10),
    startTimeout: seconds({ max: "1d" }).prefault(60),
  }),
  meta: {
    databaseUrl: {
      env: "DATABASE_URL",
      secret: true,
      placeholder: "url",
      help: "A PostgreSQL server; without it, an embedded one runs in the data folder",
    },
    dataDir: { path: true, placeholder: "folder", help: "Where the embedded database is kept" },
    databaseTimeout: secondsMeta("How long one query may take"),
    startTimeout: secondsMeta("How long to wait for another's migrations"),
  },
});

/** The embedded database belongs to one process, so `what` would leave either the API or the jobs undone. */
export function requireServer(what: string): void {
  if (!databaseConfig.get().databaseUrl) fail(`${what} needs a PostgreSQL server: set DATABASE_URL or --database-url`);
}
