import { defineConfig, fail } from "zargs-ts";
import * as z from "zod";

export const databaseConfig = defineConfig({
  name: "database",
  schema: z.object({
    databaseUrl: z
      .string()
      .regex(/^postgres(ql)?:\/\//, "expected a URL such as postgres://user:password@host/database")
      .optional(),
    dataDir: z.string().min(1).default(".nbody-data"),
  }),
  meta: {
    databaseUrl: {
      env: "DATABASE_URL",
      secret: true,
      placeholder: "url",
      help: "A PostgreSQL server; without it, an embedded one runs in the data folder",
    },
    dataDir: { path: true, placeholder: "folder", help: "Where the embedded database is kept" },
  },
});

/** The embedded database belongs to one process, so `what` would leave either the API or the jobs undone. */
export function requireServer(what: string): void {
  if (!databaseConfig.get().databaseUrl) fail(`${what} needs a PostgreSQL server: set DATABASE_URL or --database-url`);
}
