// Finds a pooler that gives one connection's statements to several sessions of the server.
import { randomUUID } from "node:crypto";
import pg from "pg";

const ROUNDS = 3;

/**
 * Whether each connection keeps a session to itself. Two of them set a mark, and read it back. The mark is a setting
 * that means nothing to the server, so it does no harm where a pooler leaves it behind.
 */
export async function keepsSessions(options: pg.ClientConfig): Promise<boolean> {
  const probes = [1, 2].map(() => ({ client: new pg.Client(options).on("error", () => {}), mark: randomUUID() }));
  try {
    for (const { client, mark } of probes) {
      await client.connect();
      await client.query(`set nbody.mark = '${mark}'`);
    }
    // Each reads twice in a row, since a pooler that deals out two sessions in turn would else match the two clients.
    const readers = probes.flatMap((probe) => [probe, probe]);
    for (let round = 0; round < ROUNDS; round++) {
      for (const { client, mark } of readers) {
        const { rows } = await client.query("select current_setting('nbody.mark', true) as mark");
        if (rows[0].mark !== mark) return false;
      }
    }
    return true;
  } finally {
    for (const { client } of probes) void client.end();
  }
}
