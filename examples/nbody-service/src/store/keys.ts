// API keys. A key is random enough that a plain hash of it cannot be guessed back.
import { createHash, randomBytes } from "node:crypto";
import { and, eq, isNull } from "drizzle-orm";
import { Failure } from "../../../nbody/messages.js";
import type { Db } from "../database/database.js";
import { apiKeys } from "../database/schema.js";

type Key = typeof apiKeys.$inferSelect;

function hashOf(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}

export async function createKey(db: Db, name: string): Promise<{ secret: string; key: Key }> {
  const secret = `nbk_${randomBytes(32).toString("hex")}`;
  const [key] = await db
    .insert(apiKeys)
    .values({ name, hash: hashOf(secret) })
    .returning();
  return { secret, key: key as Key };
}

export function listKeys(db: Db): Promise<Key[]> {
  return db.select().from(apiKeys).orderBy(apiKeys.createdAt);
}

/** `which` may be the key itself, so no message quotes it. */
export async function revokeKey(db: Db, which: string): Promise<Key> {
  const matches = (await listKeys(db)).filter(
    ({ id, name, hash }) => id === which || name === which || hash === hashOf(which),
  );
  const active = matches.filter(({ revokedAt }) => !revokedAt);
  const [key] = [...active, ...matches];
  if (!key) throw new Failure("there is no such key; `keys list` shows them");
  if (active.length > 1) throw new Failure(`${active.length} keys have that name; give an id from \`keys list\``);
  if (!key.revokedAt) await db.update(apiKeys).set({ revokedAt: new Date() }).where(eq(apiKeys.id, key.id));
  return key;
}

/** A revoked key counts, so that revoking the last one does not open the service. */
export async function anyKeyExists(db: Db): Promise<boolean> {
  return (await db.select({ id: apiKeys.id }).from(apiKeys).limit(1)).length > 0;
}

/** The id of the key, if it works. */
export async function findKey(db: Db, secret: string): Promise<string | undefined> {
  const works = and(eq(apiKeys.hash, hashOf(secret)), isNull(apiKeys.revokedAt));
  const [key] = await db.select({ id: apiKeys.id }).from(apiKeys).where(works);
  return key?.id;
}
