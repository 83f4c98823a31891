// Drizzle's migrator applies what is newer than its last record, and compares nothing. This checks the rest first.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

import { readMigrationFiles } from "drizzle-orm/migrator";

import { Failure } from "../../../nbody/messages.js";
import { log } from "../log.js";
import type { Database } from "./database.js";
import { HISTORY, readApplied } from "./history.js";

/** Seen from the build in `dist/`. */
const FOLDER = fileURLToPath(new URL("../migrations", import.meta.url));

interface Migration {
  readonly name: string;
  readonly stamp: number;
  readonly hash: string;
}

function readMigrations(): Migration[] {
  const { entries } = JSON.parse(readFileSync(join(FOLDER, "meta/_journal.json"), "utf8")) as {
    entries: { tag: string }[];
  };
  const names = entries.map(({ tag }) => `${tag}.sql`);
  const unlisted = readdirSync(FOLDER).find((file) => file.endsWith(".sql") && !names.includes(file));
  if (unlisted)
    throw new Failure(`the migration ${unlisted} would be skipped, since meta/_journal.json does not list it`);
  return readMigrationFiles({ migrationsFolder: FOLDER }).map(({ folderMillis, hash }, i) => ({
    name: names[i] as string,
    stamp: folderMillis,
    hash,
  }));
}

export async function migrate(database: Database): Promise<void> {
  const migrations = readMigrations();
  const applied = await readApplied(database);
  const latest = Math.max(0, ...applied.keys());
  for (const [i, { name, stamp, hash }] of migrations.entries()) {
    const isTwin = migrations.slice(0, i).some((earlier) => earlier.stamp === stamp);
    if (isTwin || (!applied.has(stamp) && stamp < latest))
      throw new Failure(
        `the migration ${name} would be skipped, since it is not dated after the others; generate it again`,
      );
    if (applied.has(stamp) && applied.get(stamp) !== hash)
      throw new Failure(
        `the migration ${name} was edited after it was applied; restore it, and put the change in a new one`,
      );
  }
  const unknown = [...applied.keys()].find((stamp) => !migrations.some((each) => each.stamp === stamp));
  if (unknown !== undefined)
    throw new Failure(
      `the database has a migration of ${new Date(unknown).toISOString()} that this version lacks; run a newer one`,
    );

  const pending = migrations.filter(({ stamp }) => !applied.has(stamp));
  if (pending.length) await database.applyMigrations({ migrationsFolder: FOLDER, ...HISTORY });
  for (const { name } of pending) log(`applied the migration ${name}`);
}
