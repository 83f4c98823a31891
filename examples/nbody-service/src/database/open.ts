import { databaseConfig } from "./config.js";
import type { Database } from "./database.js";
import { migrate } from "./migrate.js";

/** Opens the database that the flags name, and brings it up to date. Only its driver is loaded. */
export async function openDatabase(): Promise<Database> {
  const { databaseUrl, dataDir, ...timeouts } = databaseConfig.get();
  const database = databaseUrl
    ? await (await import("./postgres.js")).openPostgres(databaseUrl, timeouts)
    : await (await import("./embedded.js")).openEmbedded(dataDir);
  await database.exclusively(() => migrate(database));
  return database;
}

/** For a command that does one thing and ends. */
export async function withDatabase<Result>(action: (database: Database) => Promise<Result>): Promise<Result> {
  const database = await openDatabase();
  try {
    return await action(database);
  } finally {
    await database.close();
  }
}
