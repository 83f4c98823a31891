// The routes under /simulations.
import * as z from "zod";
import { DEFAULT_PHYSICS, looksLikeNumber } from "../../../nbody/files/state.js";
import { logRunEnd } from "../log.js";
import type { Services } from "../services.js";
import { notFound } from "../store/refusal.js";
import { cancelRun } from "../store/runs.js";
import {
  createSimulation,
  findDetail,
  findSimulation,
  listSimulations,
  stateFileOf,
  updateSimulation,
} from "../store/simulations.js";
import { detailView, name, simulationView } from "../views.js";
import { type Api, idOf, params, showRun, showSimulation, uuid } from "./api.js";
import { ERRORS } from "./errors.js";
import { stateSchema, toSystem } from "./state-schema.js";

const CREATE = {
  operationId: "createSimulation",
  summary: "Store a system of bodies",
  headers: z.looseObject({ "idempotency-key": name.optional().describe("A repeat gives the first simulation") }),
  body: stateSchema.extend({ name: name.nullish() }),
  response: { 201: simulationView, ...ERRORS },
};

const LIST = {
  operationId: "listSimulations",
  summary: "A page of the simulations, the newest first",
  querystring: z.strictObject({
    limit: z.coerce.number().int().min(1).max(200).default(50),
    after: uuid.optional().describe("The `next` of the page before"),
  }),
  response: { 200: z.object({ items: z.array(simulationView), next: z.uuid().nullable() }), ...ERRORS },
};

const GET = {
  operationId: "getSimulation",
  summary: "A simulation, with its latest runs",
  params,
  response: { 200: detailView, ...ERRORS },
};
const STATE = {
  operationId: "getSimulationState",
  summary: "Its last completed state, as an nbody-cli state file",
  params,
  response: { 200: stateSchema, ...ERRORS },
};

const RENAME = {
  operationId: "renameSimulation",
  summary: "Rename a simulation",
  params,
  body: z.strictObject({ name: name.nullable() }),
  response: { 200: simulationView, ...ERRORS },
};

const DELETE = {
  operationId: "deleteSimulation",
  summary: "Delete a simulation, and cancel its run",
  params,
  response: { 204: z.undefined(), ...ERRORS },
};

export function simulationRoutes(api: Api, { database: { db, transaction } }: Services): void {
  api.post("/simulations", { schema: CREATE }, async ({ body, headers, keyId }, reply) => {
    const textIds = body.bodies.flatMap(({ id }, at) => (typeof id === "string" && looksLikeNumber(id) ? at : []));
    const idempotencyKey = headers["idempotency-key"] ?? null;
    const about = { ...DEFAULT_PHYSICS, ...body.physics, name: body.name ?? null, textIds, keyId, idempotencyKey };
    const made = await createSimulation(db, toSystem(body), about);
    return reply.code(201).header("location", `/simulations/${made.id}`).send(showSimulation(made));
  });

  api.get("/simulations", { schema: LIST }, async ({ query: { limit, after } }) => {
    const found = await listSimulations(db, limit + 1, after);
    const items = found.slice(0, limit).map(showSimulation);
    return { items, next: (found.length > limit && items.at(-1)?.id) || null };
  });

  api.get("/simulations/:id", { schema: GET }, async (request) => {
    const detail = (await findDetail(db, idOf(request, "simulation"))) ?? notFound("simulation");
    return { ...showSimulation(detail), created_by: detail.key, runs: detail.runs.map(showRun) };
  });

  api.get("/simulations/:id/state", { schema: STATE }, async (request, reply) => {
    const simulation = (await findSimulation(db, idOf(request, "simulation"))) ?? notFound("simulation");
    // nbody-cli's own text, which keeps the sign of -0. Fastify sends a string as it is.
    return reply.type("application/json").send(stateFileOf(simulation) as never);
  });

  api.patch("/simulations/:id", { schema: RENAME }, async (request) => {
    const renamed = await updateSimulation(db, idOf(request, "simulation"), request.body);
    return showSimulation(renamed ?? notFound("simulation"));
  });

  api.delete("/simulations/:id", { schema: DELETE }, async (request, reply) => {
    const simulationId = idOf(request, "simulation");
    const cancelled = await transaction(async (tx) => {
      if (!(await updateSimulation(tx, simulationId, { deletedAt: new Date() }))) notFound("simulation");
      return cancelRun(tx, { simulationId });
    });
    logRunEnd(cancelled, "cancelled");
    return reply.code(204).send(undefined);
  });
}
