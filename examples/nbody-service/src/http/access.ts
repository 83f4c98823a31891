// Who may call. With no key in the database that is this machine alone, and after that whoever has a key.
import { BlockList, isIP } from "node:net";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { fail } from "zargs-ts";
import type { Db } from "../database/database.js";
import { anyKeyExists, findKey } from "../store/keys.js";
import { Refusal } from "../store/refusal.js";

declare module "fastify" {
  interface FastifyRequest {
    /** The key that the caller showed, once there are keys. */
    keyId: string | null;
  }
  interface FastifyContextConfig {
    /** The route needs no key. */
    open?: boolean;
  }
}

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

function isLoopback(host: string): boolean {
  const version = isIP(host);
  return version ? LOOPBACK.check(host, version === 4 ? "ipv4" : "ipv6") : host.toLowerCase() === "localhost";
}

/** A web page can point its own name at 127.0.0.1, but the browser then sends that name. */
function hasLoopbackHost({ headers }: FastifyRequest): boolean {
  const [, bracketed, plain] = /^(?:\[(.*)\]|([^:]*))(?::\d*)?$/.exec(headers.host ?? "") ?? [];
  return isLoopback(bracketed ?? plain ?? "");
}

/** A proxy on this machine connects from loopback and may rewrite `Host`, but it names the real caller in a header. */
function proxyHeaderOf({ headers }: FastifyRequest): string | undefined {
  return Object.keys(headers).find((name) => /^via$|forwarded|(real|client|connecting)-ip$/.test(name));
}

export async function guard(app: FastifyInstance, db: Db, host: string): Promise<void> {
  // Keys are never deleted, so this is asked only until it is true.
  let hasKeys = await anyKeyExists(db);
  if (!hasKeys && !isLoopback(host))
    fail(`--host ${host} would open the service to others; make a key first, with \`keys create\``);

  app.decorateRequest("keyId", null);
  app.addHook("onRequest", async (request) => {
    const { open } = request.routeOptions.config;
    const proxyHeader = proxyHeaderOf(request);
    const isLocal = !proxyHeader && hasLoopbackHost(request);
    if (open && isLocal) return;
    hasKeys ||= await anyKeyExists(db);
    if (!hasKeys && proxyHeader)
      throw new Refusal("forbidden", "until there is an API key, no request may come through a proxy", proxyHeader);
    if (!hasKeys && !isLocal)
      throw new Refusal("forbidden", "until there is an API key, Host must be loopback", "host");
    if (!hasKeys || open) return;

    const [, secret] = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? "") ?? [];
    request.keyId = (secret && (await findKey(db, secret))) || null;
    if (request.keyId) return;
    const problem = secret ? "the key is unknown or revoked" : "send Authorization: Bearer and an API key";
    throw new Refusal("unauthorized", problem, "authorization");
  });
}
