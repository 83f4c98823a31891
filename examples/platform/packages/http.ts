// A package that serves HTTP until it is told to stop.
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import { defineConfig, flag } from "zargs-ts";
import { duration } from "zargs-ts/values";
import { log } from "./logger.js";

const config = defineConfig({
  name: "http",
  prefix: "http",
  library: true,
  defaults: {
    host: flag("127.0.0.1", { help: "The address to listen on" }),
    port: flag(3000, { type: "integer", min: 0, max: 65_535, help: "The port, or 0 for a free one" }),
    grace: flag("5s", { parse: duration({ max: "1h" }), help: "How long a stop waits for open requests" }),
  },
});

export type Reply = readonly [status: number, text: string];

/** Resolves once the signal has aborted, and the open requests are answered. */
export async function serve(answer: (request: IncomingMessage) => Promise<Reply>, signal: AbortSignal): Promise<void> {
  const server = createServer(async (request, response) => {
    const [status, text] = await answer(request).catch((error: unknown): Reply => {
      log("warn", "request failed", { error: String(error) });
      return [500, "the log has the cause\n"];
    });
    log("debug", "request", { method: request.method, url: request.url, status });
    if (signal.aborted) response.setHeader("connection", "close");
    response.writeHead(status, { "content-type": "text/plain; charset=utf-8" }).end(text);
  });
  signal.addEventListener("abort", () => setTimeout(() => server.closeAllConnections(), config.get().grace).unref());
  const { host, port } = config.get();
  server.listen({ host, port, signal }, () => log("info", "listening", { address: server.address() }));
  await once(server, "close");
}
