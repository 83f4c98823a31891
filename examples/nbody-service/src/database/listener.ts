// LISTEN on a connection of its own, which is made again whenever it is lost.
import pg from "pg";
import { logError } from "../log.js";
import type { Listen } from "./database.js";

const RECONNECT_MS = 1000;
/** A connection that has gone silent reports nothing, so a query is sent this often. */
const PING_MS = 10_000;

export function listenerOn(options: pg.ClientConfig): Listen {
  return async (channel, hear, onConnect) => {
    /** Unset between a loss and the next try, and once the listener is closed. */
    let current: pg.Client | undefined;
    let timer: NodeJS.Timeout | undefined;

    async function connect(): Promise<void> {
      const client = new pg.Client(options);
      current = client;
      // This stays on a client that has ended, since a pooler sends an error of its own after the server's.
      client.on("error", (error) => replace(client, error));
      client.on("notification", ({ payload }) => hear(payload ?? ""));
      try {
        await client.connect();
        await subscribe(client);
        onConnect();
      } catch (error) {
        replace(client, error);
      }
    }

    /** To listen twice changes nothing, so this is also the ping. */
    async function subscribe(client: pg.Client): Promise<void> {
      await client.query(`listen ${client.escapeIdentifier(channel)}`);
      if (client !== current) return;
      timer = setTimeout(() => subscribe(client).catch((error) => replace(client, error)), PING_MS);
    }

    function replace(client: pg.Client, error: unknown): void {
      if (client !== current) return;
      logError(error, "listener");
      disconnect();
      timer = setTimeout(connect, RECONNECT_MS);
    }

    function disconnect(): void {
      clearTimeout(timer);
      void current?.end();
      current = undefined;
    }

    await connect();
    return { close: async () => disconnect() };
  };
}
