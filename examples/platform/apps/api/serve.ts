// The API's one command.
import "./program.js";
import type { IncomingMessage } from "node:http";
import { text } from "node:stream/consumers";
import { abortSignal, currentSettings, defineCommand, defineConfig, flag, reload } from "zargs-ts";
import { byteSize } from "zargs-ts/values";
import { type Reply, serve } from "../../packages/http.js";
import { log } from "../../packages/logger.js";
import { readNote, StoreError, writeNote } from "../../packages/store.js";

const config = defineConfig({
  name: "api",
  defaults: { maxNote: flag("64KiB", { parse: byteSize(), oldNames: ["body-limit"], help: "The largest note" }) },
});

async function route(request: IncomingMessage): Promise<Reply> {
  const name = request.url?.slice(1) ?? "";
  if (request.method === "GET") {
    const note = await readNote(name);
    return note === undefined ? [404, "there is no such note\n"] : [200, note];
  }
  if (request.method !== "PUT") return [405, "use GET or PUT\n"];
  const length = request.headers["content-length"];
  const { maxNote } = config.get();
  if (length === undefined) return [411, "send a Content-Length\n"];
  if (Number(length) > maxNote) return [413, `a note has at most ${maxNote} bytes\n`];
  await writeNote(name, await text(request));
  return [204, ""];
}

function refuse(error: unknown): Reply {
  if (error instanceof StoreError) return [400, `${error.message}\n`];
  throw error;
}

async function reloadSettings(): Promise<void> {
  const { changed, error } = await reload();
  if (error) log("warn", "kept the old settings", { error: error.message });
  else log("info", "reloaded", { changed });
}

defineCommand({
  name: "serve",
  description: "Serve until Ctrl-C or SIGTERM, and reload on SIGHUP",
  default: true,
  async run() {
    log("info", "settings", { settings: currentSettings() });
    process.on("SIGHUP", reloadSettings);
    await serve((request) => route(request).catch(refuse), abortSignal());
    log("info", "stopped");
  },
});
