// Every error leaves in one shape, and in our words: Fastify's own handler would send a query's parameters.
import { randomUUID } from "node:crypto";
import { STATUS_CODES } from "node:http";
import type { Socket } from "node:net";
import type { FastifyError, FastifyReply, FastifyRequest } from "fastify";
import * as z from "zod";
import { clip } from "../../../nbody/messages.js";
import { isOutage, log, logError } from "../log.js";
import { Refusal } from "../store/refusal.js";
import { httpConfig } from "./config.js";

declare module "fastify" {
  interface FastifyRequest {
    /** The run that this request has made, or has tried to commit. An error names it, so that the caller can look. */
    runId?: string;
  }
}

export const errorView = z.object({
  error: z.object({
    code: z.string(),
    message: z.string(),
    field: z.string().optional(),
    run_id: z
      .uuid()
      .optional()
      .describe("For `busy`, the run that is in the way. Otherwise, the run that was asked for"),
  }),
});

/** For a route's schema. */
export const ERRORS = { "4xx": errorView, "5xx": errorView };

type Problem = z.infer<typeof errorView>["error"];

const STATUS_OF: Readonly<Record<Refusal["code"], number>> = {
  invalid: 400,
  unauthorized: 401,
  forbidden: 403,
  not_found: 404,
  busy: 409,
  unsupported_encoding: 415,
  key_reused: 422,
  queue_full: 429,
  unavailable: 503,
};

export const RETRY_SECONDS = 5;

export function sendError(error: FastifyError | Refusal, request: FastifyRequest, reply: FastifyReply): void {
  const [status, problem] = explain(error);
  // An outage fails many requests alike, and `logError` leaves out a line that repeats.
  if (status >= 500 && !(error instanceof Refusal))
    logError(error, status === 503 ? "database" : `request ${request.id}`);
  if (status === 401) reply.header("www-authenticate", "Bearer");
  if (status === 429 || status === 503) reply.header("retry-after", RETRY_SECONDS);
  reply.code(status).send({ error: { ...problem, run_id: problem.run_id ?? request.runId } });
}

/** For a request that Node's HTTP parser gives up on, so that there is a socket but no reply. */
export function refuseConnection({ code }: NodeJS.ErrnoException, socket: Socket): void {
  if (code === "ECONNRESET" || !socket.writable) return void socket.destroy();
  const known: Record<string, [number, Problem]> = {
    HPE_HEADER_OVERFLOW: [431, { code: "too_large", message: "the URL and headers are too large", field: "headers" }],
    ERR_HTTP_REQUEST_TIMEOUT: [408, { code: "timeout", message: "the request did not arrive in time" }],
  };
  const [status, error] = known[code ?? ""] ?? [400, { code: "invalid", message: "the request is not valid HTTP" }];
  const [id, body] = [randomUUID(), JSON.stringify({ error })];
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    "content-type: application/json; charset=utf-8",
    `content-length: ${body.length}`,
    `x-request-id: ${id}`,
    "connection: close",
  ];
  socket.end(`${head.join("\r\n")}\r\n\r\n${body}`, () => socket.destroy());
  log(`request ${id} (unreadable) ${status}`);
}

function explain(error: FastifyError | Refusal): [status: number, Problem] {
  if (error instanceof Refusal)
    return [
      STATUS_OF[error.code],
      { code: error.code, message: error.message, field: error.field, run_id: error.runId },
    ];
  if (error.validation) return [400, invalidField(error)];
  const { statusCode = 500, code = "" } = error;
  if (statusCode === 413) {
    const message = `the body is larger than the limit of ${httpConfig.get().bodyLimit} bytes`;
    return [413, { code: "too_large", message, field: "body" }];
  }
  if (statusCode === 415)
    return [415, { code: "not_json", message: "send Content-Type: application/json", field: "content-type" }];
  if (statusCode < 500) {
    const field = code.includes("URL") || code.includes("PARAM") ? "url" : "body";
    return [
      400,
      { code: "invalid", message: `the ${field} is not ${field === "url" ? "valid" : "valid JSON"}`, field },
    ];
  }
  if (isOutage(error)) return [503, { code: "unavailable", message: "the database cannot be reached; try again" }];
  return [500, { code: "internal", message: "the request failed; the service's log has the cause" }];
}

function invalidField({ validation = [], validationContext = "body" }: FastifyError): Problem {
  const first = (kind: string) => validation.find(({ keyword }) => keyword === kind);
  // A version or an integrator that we lack brings keys that we lack. And a misspelt key is also a missing one.
  const issue = first("invalid_value") ?? first("unrecognized_keys") ?? validation[0];
  const [unknown] = (issue?.params.keys ?? []) as string[];
  const path = [...(issue?.instancePath.split("/") ?? []), unknown && clip(unknown)].filter(Boolean);
  const field = path.join(".") || validationContext;
  return {
    code: "invalid",
    message: `${field}: ${unknown === undefined ? issue?.message : "there is no such field"}`,
    field,
  };
}
