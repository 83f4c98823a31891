import { fail } from "zargs-ts";
import { queueConfig } from "../queue/config.js";
import "../engine/config.js";
import { analysisConfig } from "../analysis/config.js";
import { requireServer } from "../database/config.js";
import { log, logSettings } from "../log.js";
import { untilAborted, watchSignals } from "../shutdown.js";

export default async function work(): Promise<void> {
  requireServer("work");
  const { jobs } = queueConfig.get();
  if (!jobs && !analysisConfig.get().url) fail("work has nothing to do with --jobs 0");
  logSettings();
  const stopping = watchSignals();
  const backend = await (await import("../backend.js")).openBackend(stopping);
  await backend.work();
  log(`working on up to ${jobs} at a time`);
  await untilAborted(stopping);
  await backend.close();
}
