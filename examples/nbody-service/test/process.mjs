// The service as a real process, and a caller of it. For the tests and the benchmark.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { join } from "node:path";
import { text as textOf } from "node:stream/consumers";

export const MAIN = join(import.meta.dirname, "../dist/main.js");

/** `ready` gives the process once it listens or works, and `exited` its status. */
export function launch(args, { env, cwd, command = [process.execPath, MAIN] }) {
  const { PATH, HOME } = process.env;
  const child = spawn(command[0], [...command.slice(1), ...args], { cwd, env: { PATH, HOME, PORT: "0", ...env } });
  const service = { child, stdout: "", log: "", exited: once(child, "close").then(([status]) => status) };
  child.stdout.on("data", (chunk) => {
    service.stdout += chunk;
  });
  service.ready = new Promise((resolve, reject) => {
    child.stderr.on("data", (chunk) => {
      service.log += chunk;
      service.url ??= /listening on (\S+)\n/.exec(service.log)?.[1];
      if (service.url || service.log.includes("working on")) resolve(service);
    });
    service.exited.then((status) => reject(new Error(`exit ${status}\n${service.log}`)));
  });
  service.ready.catch(() => {});
  service.stop = (signal = "SIGTERM") => {
    child.kill(signal);
    return service.exited;
  };
  service.call = (route, body, headers) => call(service.url, route, body, { ...service.headers, ...headers });
  return service;
}

/** `route` is such as `"GET /healthz"`. A body that is text or bytes is sent as it is. */
export async function call(url, route, body, headers) {
  const [method, path] = route.split(" ");
  const type = body === undefined ? {} : { "content-type": "application/json" };
  const sent = request(url + path, { method, headers: { ...type, ...headers } });
  sent.end(typeof body === "object" && !Buffer.isBuffer(body) ? JSON.stringify(body) : body);
  const [response] = await once(sent, "response");
  sent.on("error", () => {});
  const text = await textOf(response);
  return { status: response.statusCode, headers: response.headers, text, json: text ? JSON.parse(text) : undefined };
}
