// The `keys` commands.
import { defineCommand } from "zargs-ts";
import * as z from "zod";
import type { Db } from "../database/database.js";
import { log } from "../log.js";
import { keyView, name } from "../views.js";

export function defineKeyCommands(): void {
  defineCommand({ name: "keys", description: "Manage the API keys" });

  defineCommand({
    name: "keys create",
    description: "Make a key, and print it once",
    schema: z.object({ name: name.default("unnamed") }),
    meta: { name: { positional: true, help: "Whose key it is" } },
    env: false,
    async run({ name }) {
      const { secret, key } = await withKeys((keys, db) => keys.createKey(db, name));
      console.log(secret);
      log(`made the key ${key.id}; it cannot be shown again`);
    },
  });

  defineCommand({
    name: "keys list",
    description: "List the keys",
    async run() {
      for (const row of await withKeys((keys, db) => keys.listKeys(db))) {
        const { id, createdAt, revokedAt, name } = keyView.parse(row);
        console.log([id, createdAt.toISOString(), revokedAt ? "revoked" : "active ", name].join("  "));
      }
    },
  });

  defineCommand({
    name: "keys revoke",
    description: "Stop a key from working",
    schema: z.object({ key: z.string() }),
    meta: { key: { positional: true, secret: true, help: "Its id, its name, or the key itself" } },
    env: false,
    async run({ key }) {
      const { id } = await withKeys((keys, db) => keys.revokeKey(db, key));
      log(`revoked the key ${id}`);
    },
  });
}

/** The database's code is imported only here, so that help does not load it. */
async function withKeys<Result>(
  action: (keys: typeof import("../store/keys.js"), db: Db) => Promise<Result>,
): Promise<Result> {
  const [{ withDatabase }, keys] = await Promise.all([import("../database/open.js"), import("../store/keys.js")]);
  return withDatabase(({ db }) => action(keys, db));
}
