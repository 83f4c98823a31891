// Help imports this module, so it imports the flags at once and the rest only when it runs.
import "../http/config.js";
import { queueConfig } from "../queue/config.js";
import "../engine/config.js";
import "../analysis/config.js";
import { requireServer } from "../database/config.js";
import { logSettings } from "../log.js";
import { untilAborted, watchSignals } from "../shutdown.js";

export default async function serve(): Promise<void> {
  if (queueConfig.get().jobs === 0) requireServer("--jobs 0");
  logSettings();
  const stopping = watchSignals();
  const [{ openBackend }, { startServer }] = await Promise.all([import("../backend.js"), import("../http/server.js")]);
  const backend = await openBackend(stopping);
  const server = await startServer(backend);
  await backend.work();
  await untilAborted(stopping);
  await server.close();
  await backend.close();
}
