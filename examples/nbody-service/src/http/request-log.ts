// One line in the log for each request.
import type { FastifyReply, FastifyRequest } from "fastify";
import { log } from "../log.js";
import { uuid } from "./api.js";

/** Gives the reply the request's id, and logs how it ends. Of the URL only the route and an id are safe to log. */
export function traceRequest({ id, method, params, routeOptions }: FastifyRequest, reply: FastifyReply): void {
  const began = performance.now();
  reply.header("x-request-id", id);
  reply.raw.once("close", () => {
    const subject = uuid.safeParse((params as { id?: string } | null)?.id).data ?? ":id";
    const route = routeOptions.url?.replace(":id", subject) ?? "(no route)";
    const outcome = reply.raw.writableEnded ? reply.statusCode : "disconnected";
    log(`request ${id} ${method} ${route} ${outcome} ${Math.round(performance.now() - began)} ms`);
  });
}
