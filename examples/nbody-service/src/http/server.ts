// Puts the API together, and listens.
import swagger from "@fastify/swagger";
import { sql } from "drizzle-orm";
import Fastify from "fastify";
import {
  jsonSchemaTransform,
  serializerCompiler,
  validatorCompiler,
  type ZodTypeProvider,
} from "fastify-type-provider-zod";
import * as z from "zod";
import { Failure } from "../../../nbody/messages.js";
import type { Db } from "../database/database.js";
import { log, logError, reasonOf } from "../log.js";
import type { Services } from "../services.js";
import { Refusal } from "../store/refusal.js";
import { guard } from "./access.js";
import type { Api } from "./api.js";
import { httpConfig } from "./config.js";
import { ERRORS, sendError } from "./errors.js";
import { runRoutes } from "./runs.js";
import { simulationRoutes } from "./simulations.js";

const HEALTH_MS = 2000;
const REQUEST_MS = 60_000;
/** How long a request that is still being sent may hold up a stop. */
const CLOSE_MS = 2000;

export async function startServer(services: Services): Promise<{ close(): Promise<void> }> {
  const { port, host, bodyLimit } = httpConfig.get();
  const { database, stopping } = services;
  const options = { bodyLimit, requestTimeout: REQUEST_MS, return503OnClosing: false, frameworkErrors: sendError };
  const api: Api = Fastify(options).withTypeProvider<ZodTypeProvider>();
  api.setValidatorCompiler(validatorCompiler);
  api.setSerializerCompiler(serializerCompiler);
  api.setErrorHandler(sendError);
  api.setNotFoundHandler(() => {
    throw new Refusal("not_found", "there is no such route; /openapi.json lists them", "url");
  });
  acceptOnlyJson(api);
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
  openRoutes(api, database.db);

  const address = await api.listen({ port, host }).catch((error: unknown) => {
    throw new Failure(`cannot listen on --host ${host} and --port ${port}: ${reasonOf(error)}`);
  });
  log(`listening on ${address}`);
  return {
    async close() {
      const timer = setTimeout(() => api.server.closeAllConnections(), CLOSE_MS);
      await api.close();
      clearTimeout(timer);
    },
  };
}

function acceptOnlyJson(api: Api): void {
  const parse = api.getDefaultJsonParser("error", "error");
  api.removeAllContentTypeParsers();
  // Many clients send the header with every request, also with a DELETE that has no body.
  api.addContentTypeParser<string>("application/json", { parseAs: "string" }, (request, text, done) =>
    text ? parse(request, text, done) : done(null, undefined),
  );
}

function openRoutes(api: Api, db: Db): void {
  const config = { open: true };
  const response = { 200: z.object({ status: z.literal("ok") }), ...ERRORS };
  api.get(
    "/healthz",
    { config, schema: { summary: "Checks the database", security: [], response } },
    async (_, reply) => {
      if (await answers(db)) return { status: "ok" as const };
      return reply.code(503).send({ error: { code: "unavailable", message: "the database does not answer" } });
    },
  );
  api.get("/openapi.json", { config, schema: { summary: "This document", security: [] } }, async () => api.swagger());
}

function answers(db: Db): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, HEALTH_MS, false);
    db.execute(sql`select 1`)
      .then(() => resolve(true))
      .catch((error: unknown) => {
        logError(error, "database");
        resolve(false);
      })
      .finally(() => clearTimeout(timer));
  });
}
