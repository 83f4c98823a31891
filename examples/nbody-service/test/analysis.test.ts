import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { query } from "./postgres.mjs";
import {
  ASYNC,
  command,
  create,
  eventually,
  FAST_CLOCK,
  onEmbedded,
  onPostgres,
  runWhen,
  simulate,
  start,
  stateOf,
} from "./support.js";

/** Answers each request with the next of `replies`, and from then on with the last. */
async function analysisServer(...replies) {
  const received = [];
  const server = createServer(async (request, response) => {
    received.push({ at: Date.now(), path: request.url, body: await text(request) });
    (replies[received.length - 1] ?? replies.at(-1))(response);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { received, flag: `--analysis-url http://127.0.0.1:${server.address().port}/in` };
}

const hang = (response) => response.write("{");
const fail = (response) => response.writeHead(500).end();
const answer = (response) => response.end('{"bound":true,"note":"\\u0000"}');

onEmbedded((newDatabase) => {
  test("a server that hangs, then fails, then answers gets the run's own state each time", async () => {
    const { received, flag } = await analysisServer(hang, fail, answer);
    const service = await start(`${flag} --analysis-timeout 0.5`, await newDatabase());
    const id = await create(service, stateOf("-n 5 --steps 0"));
    const { json } = await simulate(service, id, 10);
    expect(json.status).toBe("completed");
    const run = await runWhen(service, json.id, ({ analysis }) => analysis);
    expect([run.analysis, run.analysis_error]).toEqual([{ bound: true, note: "\0" }, undefined]);
    expect(received.map(({ body }) => body)).toEqual(Array(3).fill(stateOf("-n 5 --steps 10")));
  });

  test("a redirect, or an endless reply, is a failure of the analysis alone", async () => {
    const redirect = (response) => response.writeHead(307, { location: "/elsewhere" }).end();
    const { received, flag } = await analysisServer(redirect, (response) => response.write("x".repeat(2e6)));
    const service = await start(flag, await newDatabase());
    const { json } = await simulate(service, await create(service), 1);
    const run = await runWhen(service, json.id, ({ analysis_error }) => analysis_error?.includes("1 MiB"));
    expect(run.status).toBe("completed");
    expect(new Set(received.map(({ path }) => path))).toEqual(new Set(["/in"]));
  });

  test("a hanging server does not hold up a stop, and the next start tries again", async () => {
    const { received, flag } = await analysisServer(hang, (response) => response.end("plain"));
    const env = await newDatabase();
    const first = await start(`${flag} --analysis-timeout 600`, env);
    const { json } = await simulate(first, await create(first), 1);
    await eventually(() => expect(received).toHaveLength(1));
    expect(await first.stop()).toBe(0);
    await runWhen(await start(flag, env), json.id, ({ analysis }) => analysis === "plain");
  });
});

onPostgres((newDatabase) => {
  test("Retry-After is honoured, and the analysis is pending until it is given up", async () => {
    const { received, flag } = await analysisServer(
      (response) => response.writeHead(503, { "retry-after": "2" }).end(),
      fail,
    );
    const service = await start(
      `${flag}?token=s3cret --analysis-delay 0.01 --analysis-patience 9`,
      await newDatabase(),
    );
    const { json } = await simulate(service, await create(service), 1);
    expect(json.analysis_status).toBe("pending");
    const run = await runWhen(service, json.id, ({ analysis_status }) => analysis_status !== "pending");
    expect(run).toMatchObject({
      status: "completed",
      analysis_status: "failed",
      analysis_error: "the analysis server answered 500",
    });
    expect(received[1].at - received[0].at).toBeGreaterThanOrEqual(2000);
    expect(received.at(-1).at - received[0].at).toBeGreaterThan(8000);
    expect(service.log).not.toContain("s3cret");
  });

  test("a reply keeps every digit, and null is a reply", async () => {
    const replies = ['{"id":9007199254740993}', "null"];
    const { flag } = await analysisServer(...replies.map((reply) => (response) => response.end(reply)));
    const service = await start(flag, await newDatabase());
    const id = await create(service);
    for (const reply of replies) {
      const { json } = await simulate(service, id, 1);
      await runWhen(service, json.id, ({ analysis_status }) => analysis_status === "completed");
      for (const route of [`GET /runs/${json.id}`, `GET /simulations/${id}`])
        expect((await service.call(route)).text).toContain(`"analysis":${reply}`);
    }
  });

  test.each(["API", "worker"])("the URL may be set on the %s alone", async (place) => {
    const { flag } = await analysisServer(answer);
    const env = await newDatabase();
    const [api] = await Promise.all([
      start(`--jobs 0 ${place === "API" ? flag : ""}`, env),
      start(`work --jobs 1 ${place === "worker" ? flag : ""}`, env),
    ]);
    const { json } = await simulate(api, await create(api), 1);
    expect((await runWhen(api, json.id, ({ analysis }) => analysis)).analysis.bound).toBe(true);
  });

  test("purge keeps a run whose analysis is pending, and one that has not started", async () => {
    const { flag } = await analysisServer(fail);
    const env = await newDatabase();
    const service = await start(`${flag} --jobs 1`, env);
    const pending = (await simulate(service, await create(service), 1)).json;
    await service.stop();
    const api = await start("--jobs 0", env);
    const queued = (await simulate(api, await create(api), 1, ASYNC)).json;
    expect((await command("purge --older-than 0s", env)).stdout).toBe("simulations purged: 0\nruns purged: 0\n");
    expect((await api.call(`GET /runs/${pending.id}`)).json.analysis_status).toBe("pending");
    expect((await api.call(`GET /runs/${queued.id}`)).json.status).toBe("queued");
  });
});

onPostgres((newDatabase) => {
  test("once no process has the URL, a pending analysis fails when its patience has run out, and can be purged", async () => {
    const { received, flag } = await analysisServer(fail);
    const env = await newDatabase();
    const poster = await start(`${flag} --analysis-delay 3600`, env);
    const { json } = await simulate(poster, await create(poster), 1);
    await runWhen(poster, json.id, ({ analysis_error }) => analysis_error);
    await query(env.DATABASE_URL, "update runs set analysis_failing_since = now() - interval '1 hour'");
    // Others see the poster only after its first heartbeat, and on the fast clock they would not wait for that.
    const posters = `select id from pgboss.instance where workers @> '[{ "queue": "analyses" }]'`;
    await eventually(async () => expect(await query(env.DATABASE_URL, posters)).toHaveLength(1));
    // A process looks as it starts and 5 s later, and gives up nothing before the second look.
    const statusAfter = async (argv) => {
      const other = await start(`work ${argv}`, { ...env, ...FAST_CLOCK });
      await eventually(() => expect(other.log.split("waiting 5 s").length).toBeGreaterThan(3));
      await other.stop();
      return (await query(env.DATABASE_URL, "select checkpoint is not null as pending from runs"))[0].pending;
    };
    expect(await statusAfter("--analysis-patience 60")).toBe(true);
    expect((await poster.call("GET /status")).json.pending_analyses).toBe(1);
    await poster.stop();
    expect(await statusAfter("--analysis-patience 7200")).toBe(true);
    expect(await statusAfter("--analysis-patience 2h")).toBe(true);

    const api = await start("--jobs 0 --analysis-patience 59m", { ...env, ...FAST_CLOCK });
    const run = await runWhen(api, json.id, ({ analysis_status }) => analysis_status === "failed");
    expect([run.status, run.analysis_error, received.length]).toEqual([
      "completed",
      "the analysis server answered 500",
      1,
    ]);
    expect((await api.call("GET /status")).json.pending_analyses).toBe(0);
    expect((await command("purge --older-than 0s", env)).stdout).toContain("runs purged: 1");
  });

  test("one that was never tried waits from its run's end, and says why it failed", async () => {
    const { flag } = await analysisServer(answer);
    const env = await newDatabase();
    const api = await start(`--jobs 0 ${flag}`, env);
    const { json } = await simulate(api, await create(api), 1, ASYNC);
    await api.stop();
    const service = await start("--analysis-patience 1", { ...env, ...FAST_CLOCK });
    const run = await runWhen(service, json.id, ({ analysis_status }) => analysis_status === "failed");
    expect(run.analysis_error).toBe("no process has an --analysis-url");
  });
});
