// PGlite: PostgreSQL inside this process, on a folder.
import { closeSync, existsSync, mkdirSync, openSync, renameSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { drizzle } from "drizzle-orm/pglite";
import { migrate } from "drizzle-orm/pglite/migrator";
import { tryLock } from "fs-native-extensions";
import { fromPglite } from "pg-boss";
import { causeOf, Failure } from "../../../nbody/messages.js";
import { log, logError } from "../log.js";
import { type Database, ORM_OPTIONS } from "./database.js";

const TIDY_MS = 60_000;

/** PGlite takes no lock, and two processes lose each other's rows. The system frees this one however the process ends. */
function lockFolder(folder: string): number {
  let file: number;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    file = openSync(join(folder, "lock"), "a");
  } catch (error) {
    throw new Failure(`cannot use the data folder ${folder}: ${causeOf(error)}`);
  }
  if (tryLock(file)) return file;
  throw new Failure(`another process is using the data folder ${folder}; stop it, or give another --data-dir`);
}

/** Made under another name, so that a first start that is killed leaves no half-made database. */
async function create(path: string): Promise<void> {
  log(`making a database in ${path}`);
  const draft = `${path}.new`;
  rmSync(draft, { recursive: true, force: true });
  await (await PGlite.create(draft)).close();
  renameSync(draft, path);
}

export async function openEmbedded(dataDir: string): Promise<Database> {
  const lock = lockFolder(resolve(dataDir));
  const path = resolve(dataDir, "postgres");
  if (!existsSync(path)) await create(path);
  const client = await PGlite.create(path);
  // It has none of the background processes that do this on a server.
  const tidy = async (): Promise<void> => {
    for (const statement of ["vacuum analyze", "checkpoint"]) await client.exec(statement);
  };
  const timer = setInterval(() => tidy().catch((error) => logError(error, "database")), TIDY_MS);

  const db = drizzle(client, ORM_OPTIONS);
  return {
    db,
    queueOptions: { db: fromPglite(client), backend: "pglite" },
    transaction: (action) => db.transaction(action),
    exclusively: (action) => action(),
    checkHealth: () => client.query("select 1"),
    applyMigrations: (config) => migrate(db, config),
    async close() {
      clearInterval(timer);
      await client.close();
      closeSync(lock);
    },
  };
}
