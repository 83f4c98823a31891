// POST /simulate, and the routes under /runs.
import * as z from "zod";
import { analysisConfig } from "../analysis/config.js";
import { logError, logRunEnd } from "../log.js";
import { limitsConfig } from "../queue/config.js";
import type { Services } from "../services.js";
import { notFound } from "../store/refusal.js";
import { acceptRun, cancelRun, findRun, isOpen, type Order, releaseRun } from "../store/runs.js";
import { name, runView } from "../views.js";
import { type Api, idOf, params, showRun, uuid } from "./api.js";
import { httpConfig } from "./config.js";
import { ERRORS } from "./errors.js";
import { listenForEnds } from "./waiting.js";

const MOST_STEPS = 1e9;
/** For the last look at a run, which comes after the wait is over. */
const HOLD_MARGIN_SECONDS = 60;

const SIMULATE = {
  operationId: "simulate",
  summary: "Advance a simulation",
  headers: z.looseObject({
    "idempotency-key": name.optional().describe("A repeat gives the first run"),
    prefer: z.string().optional().describe("`respond-async` answers at once, and `wait=5` after at most 5 seconds"),
  }),
  body: z.strictObject({
    simulation_id: uuid,
    time_step: z.number().positive(),
    num_steps: z.int().min(0).max(MOST_STEPS),
  }),
  response: {
    200: runView.describe("The run has ended"),
    202: runView.describe("It goes on, at `Location`"),
    ...ERRORS,
  },
};

const GET = { operationId: "getRun", summary: "A run", params, response: { 200: runView, ...ERRORS } };
const CANCEL = { ...GET, operationId: "cancelRun", summary: "Cancel a run. One that has ended stays as it is" };

/** By the `Prefer` header of RFC 7240, within the operator's limit. */
function secondsToWait(prefer = ""): number {
  const [, asked] = /\bwait\s*=\s*(\d+)/i.exec(prefer) ?? [];
  const unasked = /\brespond-async\b/i.test(prefer) ? 0 : Number.POSITIVE_INFINITY;
  return Math.min(httpConfig.get().wait, Number(asked ?? unasked));
}

export async function runRoutes(api: Api, services: Services): Promise<void> {
  const { database, queue } = services;
  const { db, transaction } = database;
  const waitFor = await listenForEnds(services);

  api.post("/simulate", { schema: SIMULATE }, async (request, reply) => {
    const { body, headers, socket } = request;
    const order: Order = {
      simulationId: body.simulation_id,
      timeStep: body.time_step,
      numSteps: body.num_steps,
      idempotencyKey: headers["idempotency-key"] ?? null,
      wantsAnalysis: !!analysisConfig.get().url,
    };
    const seconds = secondsToWait(headers.prefer);
    const holdSeconds = seconds ? seconds + HOLD_MARGIN_SECONDS : 0;
    const accepted = await transaction(async (tx) => {
      const held = await acceptRun(tx, queue, order, limitsConfig.get(), holdSeconds);
      // A commit may succeed although its reply is lost.
      request.runId = held.id;
      return held;
    });
    const run = seconds ? await waitFor(accepted, seconds, () => !socket.destroyed) : accepted;
    // The reply need not wait for this, and if it fails the hold runs out by itself.
    releaseRun(db, accepted).catch((error) => logError(error, "database"));
    if (isOpen(run)) reply.code(202).header("location", `/runs/${run.id}`);
    return showRun(run);
  });

  api.get("/runs/:id", { schema: GET }, async (request) =>
    showRun((await findRun(db, idOf(request, "run"))) ?? notFound("run")),
  );

  api.delete("/runs/:id", { schema: CANCEL }, async (request) => {
    const id = idOf(request, "run");
    logRunEnd(await cancelRun(db, { id }), "cancelled");
    return showRun((await findRun(db, id)) ?? notFound("run"));
  });
}
