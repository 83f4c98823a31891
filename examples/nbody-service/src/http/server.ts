// Puts the API together, and listens.
import { randomUUID } from "node:crypto";
import swagger from "@fastify/swagger";
import Fastify, { type FastifyReply } from "fastify";
import { jsonSchemaTransform, validatorCompiler, type ZodTypeProvider } from "fastify-type-provider-zod";
import { Failure } from "../../../nbody/messages.js";
import { log, reasonOf } from "../log.js";
import type { Services } from "../services.js";
import { Refusal } from "../store/refusal.js";
import { guard } from "./access.js";
import type { Api } from "./api.js";
import { httpConfig } from "./config.js";
import { refuseConnection, sendError } from "./errors.js";
import { useJson } from "./json.js";
import { monitoringRoutes } from "./monitoring.js";
import { traceRequest } from "./request-log.js";
import { runRoutes } from "./runs.js";
import { simulationRoutes } from "./simulations.js";

const REQUEST_MS = 60_000;
/** At a stop, a request that has no reply after this long gets a 503. */
const REPLY_MS = 2000;
/** Then its connection is closed, even if the request or the reply is still being sent. */
const CLOSE_MS = REPLY_MS + 500;

export async function startServer(services: Services): Promise<{ close(): Promise<void> }> {
  const { port, host, bodyLimit } = httpConfig.get();
  const { database, stopping } = services;
  const api: Api = Fastify({
    bodyLimit,
    requestTimeout: REQUEST_MS,
    return503OnClosing: false,
    genReqId: () => randomUUID(),
    clientErrorHandler: refuseConnection,
    // No hook runs for these.
    frameworkErrors(error, request, reply) {
      traceRequest(request, reply);
      sendError(error, request, reply);
    },
  }).withTypeProvider<ZodTypeProvider>();
  api.addHook("onRequest", async (request, reply) => traceRequest(request, reply));
  const unanswered = trackReplies(api);
  api.setValidatorCompiler(validatorCompiler);
  api.setErrorHandler(sendError);
  api.setNotFoundHandler(() => {
    throw new Refusal("not_found", "there is no such route; /openapi.json lists them", "url");
  });
  useJson(api);
  api.addHook("onSend", async (_, reply) => void (stopping.aborted && reply.header("connection", "close")));
  await guard(api, database.db, host);

  await api.register(swagger, {
    openapi: {
      openapi: "3.1.0",
      info: { title: "nbody-service", version: "1.0.0" },
      components: { securitySchemes: { key: { type: "http", scheme: "bearer" } } },
      security: [{ key: [] }],
    },
    transform: jsonSchemaTransform,
  });
  simulationRoutes(api, services);
  await runRoutes(api, services);
  monitoringRoutes(api, services);

  const address = await api.listen({ port, host }).catch((error: unknown) => {
    throw new Failure(`cannot listen on --host ${host} and --port ${port}: ${reasonOf(error)}`);
  });
  log(`listening on ${address}`);
  return {
    async close() {
      const refusal = new Refusal("unavailable", "the service is stopping; try again");
      const refuseAll = (): void => {
        for (const reply of unanswered) sendError(refusal, reply.request, reply);
      };
      const timers = [setTimeout(refuseAll, REPLY_MS), setTimeout(() => api.server.closeAllConnections(), CLOSE_MS)];
      await api.close();
      timers.forEach(clearTimeout);
    },
  };
}

/** The set always holds the replies that have not begun. */
function trackReplies(api: Api): ReadonlySet<FastifyReply> {
  const unanswered = new Set<FastifyReply>();
  api.addHook("onRequest", async (_, reply) => {
    unanswered.add(reply);
    reply.raw.once("close", () => unanswered.delete(reply));
  });
  api.addHook("onSend", async (_, reply) => void unanswered.delete(reply));
  return unanswered;
}
