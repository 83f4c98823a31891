// The `keys` commands.
import { defineConfig } from "zargs-ts";
import * as z from "zod";
import type { Database } from "../database/database.js";
import { log } from "../log.js";
import { keyView, name } from "../views.js";

const creating = defineConfig({
  name: "key",
  commands: ["keys create"],
  schema: z.object({ name: name.default("unnamed") }),
  meta: { name: { positional: true, env: false, help: "Whose key it is" } },
});

const revoking = defineConfig({
  name: "key",
  commands: ["keys revoke"],
  schema: z.object({ key: z.string() }),
  meta: { key: { positional: true, env: false, secret: true, help: "Its id, its name, or the key itself" } },
});

type Keys = typeof import("../store/keys.js");

async function withKeys<Result>(action: (keys: Keys, database: Database) => Promise<Result>): Promise<Result> {
  const [{ openDatabase }, keys] = await Promise.all([import("../database/open.js"), import("../store/keys.js")]);
  const database = await openDatabase();
  try {
    return await action(keys, database);
  } finally {
    await database.close();
  }
}

export async function create(): Promise<void> {
  const { secret, key } = await withKeys((keys, { db }) => keys.createKey(db, creating.get().name));
  console.log(secret);
  log(`made the key ${key.id}; it cannot be shown again`);
}

export async function list(): Promise<void> {
  for (const row of await withKeys((keys, { db }) => keys.listKeys(db))) {
    const { id, createdAt, revokedAt, name } = keyView.parse(row);
    console.log([id, createdAt.toISOString(), revokedAt ? "revoked" : "active ", name].join("  "));
  }
}

export async function revoke(): Promise<void> {
  const { id } = await withKeys((keys, { db }) => keys.revokeKey(db, revoking.get().key));
  log(`revoked the key ${id}`);
}
