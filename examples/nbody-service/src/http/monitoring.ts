// The routes that tell how the service is doing, and what it offers.
import { setTimeout } from "node:timers/promises";
import * as z from "zod";
import type { Database } from "../database/database.js";
import { logError } from "../log.js";
import type { Services } from "../services.js";
import { countPendingAnalyses } from "../store/analyses.js";
import { backlogOf } from "../store/runs.js";
import type { Api } from "./api.js";
import { ERRORS, RETRY_SECONDS } from "./errors.js";

const HEALTH_MS = 2000;

const STATUS = {
  operationId: "getStatus",
  summary: "The runs that are open, and the workers",
  response: {
    200: z.object({
      queued: z.int(),
      running: z.int(),
      oldest_wait_seconds: z.number().nullable().describe("Null if no run is queued"),
      workers: z.int().describe("How many runs the living processes can work on at a time; 0 if none is alive"),
      pending_analyses: z.int(),
    }),
    ...ERRORS,
  },
};

const HEALTH = {
  operationId: "getHealth",
  summary: "Checks the database",
  security: [],
  response: { 200: z.object({ status: z.literal("ok") }), ...ERRORS },
};

const DOCUMENT = { operationId: "getOpenApiDocument", summary: "This document", security: [] };

export function monitoringRoutes(api: Api, { database, queue }: Services): void {
  const { db } = database;
  api.get("/status", { schema: STATUS }, async () => {
    const [{ queued, running, oldestWaitSeconds }, workers, pending] = await Promise.all([
      backlogOf(db),
      queue.countWorkers("runs"),
      countPendingAnalyses(db),
    ]);
    return { queued, running, oldest_wait_seconds: oldestWaitSeconds, workers, pending_analyses: pending };
  });

  const config = { open: true };
  api.get("/healthz", { config, schema: HEALTH }, async (_, reply) => {
    if (await Promise.race([answers(database), setTimeout(HEALTH_MS, false, { ref: false })]))
      return { status: "ok" as const };
    const error = { code: "unavailable", message: "the database does not answer" };
    return reply.code(503).header("retry-after", RETRY_SECONDS).send({ error });
  });
  api.get("/openapi.json", { config, schema: DOCUMENT }, async () => api.swagger());
}

async function answers(database: Database): Promise<boolean> {
  try {
    await database.checkHealth();
    return true;
  } catch (error) {
    logError(error, "database");
    return false;
  }
}
