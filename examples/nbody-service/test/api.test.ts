import { request } from "node:http";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { result } from "../../../test/examples/nbody.js";
import { launch } from "./process.mjs";
import { ASYNC, create, endlessRun, eventually, onBoth, PAIR, runWhen, simulate, start, stateOf } from "./support.js";

const NOBODY = "00000000-0000-4000-8000-000000000000";
const [BODY] = PAIR.bodies;

onBoth((newDatabase) => {
  let service: ReturnType<typeof launch>;
  beforeAll(async () => {
    service = await launch(["--jobs", "2"], { env: await newDatabase(), cwd: import.meta.dirname }).ready;
  }, 60_000);
  afterAll(() => service.stop("SIGKILL"));
  const stateText = async (id) => (await service.call(`GET /simulations/${id}/state`)).text;

  test.each(["--preset jovian", "-n 400"])("runs of %s end on nbody-cli's bits and energy", async (preset) => {
    const id = await create(service, result(`${preset} --steps 0 --report virial,center-of-mass`));
    const { status, json } = await simulate(service, id, 30);
    const { energy } = result(`${preset} --dt 0.005 --steps 30`);
    expect([status, json]).toEqual([200, expect.objectContaining({ status: "completed", steps_done: 30, energy })]);
    await simulate(service, id, 20);
    expect(await stateText(id)).toBe(stateOf(`${preset} --dt 0.005 --steps 50`));
  });

  test("a state comes back whole: -0, huge values, and ids of any text", async () => {
    const ids = ["\0", "\ud800", "007", -3, "é'\\"];
    const bodies = ids.map((id, i) => `{"id":${JSON.stringify(id)},"x":-0,"y":${i}e200,"vx":5e-324,"vy":0,"m":1}`);
    const state = stateOf("-i - --steps 0", `[${bodies}]`);
    expect(await stateText(await create(service, state))).toBe(state);
  });

  test("the physics has nbody-cli's defaults", async () => {
    const { json } = await service.call("POST /simulations", { bodies: PAIR.bodies });
    expect(json.physics).toEqual(result("-i - --steps 0", { input: JSON.stringify(PAIR.bodies) }).physics);
  });

  test("simulations are listed page by page, renamed, and shown with their runs", async () => {
    const ids = [await create(service), await create(service), await create(service)];
    const first = (await service.call("GET /simulations?limit=2")).json;
    const second = (await service.call(`GET /simulations?limit=1&after=${first.next}`)).json;
    expect([...first.items, ...second.items].map(({ id }) => id)).toEqual(ids.toReversed());
    expect((await service.call("GET /simulations?limit=200")).json.next).toBeNull();

    const renamed = (await service.call(`PATCH /simulations/${ids[0]}`, { name: "Pair" })).json;
    expect(renamed.updated_at > renamed.created_at).toBe(true);
    const runs = [(await simulate(service, ids[0], 1)).json, (await simulate(service, ids[0], 2)).json];
    const { json } = await service.call(`GET /simulations/${ids[0]}`);
    expect(json).toMatchObject({ name: "Pair", body_count: 2, created_by: null, runs: runs.toReversed() });
  });

  test("a busy simulation is 409, and a cancelled run leaves it as it was", async () => {
    const { id, runId } = await endlessRun(service);
    const before = await stateText(id);
    await runWhen(service, runId, (run) => run.status === "running" && run.steps_done > 0);
    expect(await simulate(service, id, 1)).toMatchObject({ status: 409, json: { error: { run_id: runId } } });
    expect((await service.call(`DELETE /runs/${runId}`, "")).json.status).toBe("cancelled");
    expect(await stateText(id)).toBe(before);
    await simulate(service, id, 3);
    expect(await stateText(id)).toBe(stateOf("-n 100 --steps 3"));
  });

  test("a delete cancels the run, and leaves nothing to find", async () => {
    // Two runs that went on would leave no worker for the last one.
    for (const { id, runId } of [await endlessRun(service), await endlessRun(service)]) {
      expect((await service.call(`DELETE /simulations/${id}`)).status).toBe(204);
      const routes = [
        `GET /simulations/${id}`,
        `GET /simulations/${id}/state`,
        `DELETE /simulations/${id}`,
        `GET /runs/${runId}`,
        `DELETE /runs/${runId}`,
      ];
      const replies = await Promise.all([
        ...routes.map((route) => service.call(route)),
        service.call(`PATCH /simulations/${id}`, { name: "x" }),
        simulate(service, id, 1),
      ]);
      expect(replies.map(({ status }) => status)).toEqual(Array(7).fill(404));
      expect((await service.call("GET /simulations")).text).not.toContain(id);
    }
    expect((await simulate(service, await create(service), 1)).json.status).toBe("completed");
  });

  test.each([
    [{ physics: { softening: 0 }, bodies: [BODY, { ...BODY, id: "\0" }] }, "give a physics.softening above 0"],
    [{ ...PAIR, physics: { gravity: 1e160 } }, "or a smaller time_step"],
  ])("a run that fails says why in the API's terms, and changes nothing", async (state, words) => {
    const id = await create(service, state);
    const before = await stateText(id);
    const { status, json } = await simulate(service, id, 5);
    expect([status, json.status, json.error]).toEqual([200, "failed", expect.stringContaining(words)]);
    expect(await stateText(id)).toBe(before);
  });

  test("a repeated Idempotency-Key gives the first run, also at the same moment", async () => {
    const id = await create(service, stateOf("-n 100 --steps 0"));
    const repeat = (steps = 500) => simulate(service, id, steps, { "idempotency-key": id });
    const replies = [...(await Promise.all([repeat(), repeat(), repeat()])), await repeat()];
    expect(new Set(replies.map(({ status, json }) => `${status} ${json.id}`)).size).toBe(1);
    expect(await stateText(id)).toBe(stateOf("-n 100 --steps 500"));
    expect(await repeat(501)).toMatchObject({ status: 422, json: { error: { field: "idempotency-key" } } });
  });

  test("a wait that runs out is 202, and a disconnect cancels nothing", async () => {
    const id = await create(service, stateOf("-n 100 --steps 0"));
    const { status, headers, json } = await simulate(service, id, 1e9, { prefer: "wait=1" });
    expect([status, headers.location]).toEqual([202, `/runs/${json.id}`]);
    await service.call(`DELETE ${headers.location}`);

    const sent = request(`${service.url}/simulate`, {
      method: "POST",
      headers: { "content-type": "application/json" },
    });
    sent.on("error", () => {}).end(JSON.stringify({ simulation_id: id, time_step: 0.005, num_steps: 1e9 }));
    const runs = async () => (await service.call(`GET /simulations/${id}`)).json.runs;
    await eventually(async () => expect(await runs()).toHaveLength(2));
    sent.destroy();
    const [run] = await runs();
    await runWhen(service, run.id, ({ status, steps_done }) => status === "running" && steps_done > run.steps_done);
    await service.call(`DELETE /runs/${run.id}`);
  });

  const order = { simulation_id: NOBODY, time_step: 1, num_steps: 1 };
  test.each([
    ["POST /simulations", { bodies: [] }, 400, "bodies"],
    ["POST /simulations", { bodies: [BODY, { ...BODY, mass: -1 }] }, 400, "bodies.1.mass"],
    ["POST /simulations", { bodies: [{ ...BODY, pos_z: 1 }] }, 400, "bodies.0.vel_z"],
    ["POST /simulations", { bodies: Array(300_000).fill({}) }, 400, "bodies.0.pos_x"],
    ["POST /simulations", '{"bodies":[{"pos_x":1e999,"pos_y":0,"vel_x":0,"vel_y":0,"mass":1}]}', 400, "bodies.0.pos_x"],
    ["POST /simulations", { ...PAIR, dt: 1 }, 400, "dt"],
    [
      "POST /simulations",
      { ...PAIR, physics: { integrator: "adaptive", tolerance: 1e-16 } },
      400,
      "physics.integrator",
    ],
    ["POST /simulations", { ...PAIR, version: 2 }, 400, "version"],
    ["POST /simulations", { ...PAIR, name: "a\0b" }, 400, "name"],
    ["POST /simulations", "{", 400, "body"],
    ["POST /simulations", undefined, 400, "body"],
    ["POST /simulations", { ...PAIR, name: "x".repeat(1024 * 1024) }, 413, "body"],
    ["POST /simulate", { ...order, time_step: 0 }, 400, "time_step"],
    ["POST /simulate", { ...order, num_steps: 1e9 + 1 }, 400, "num_steps"],
    ["POST /simulate", { ...order, analysis_url: "http://127.0.0.1/" }, 400, "analysis_url"],
    ["POST /simulate", order, 404, "simulation_id"],
    ["GET /simulations?limit=201", undefined, 400, "limit"],
    ["GET /simulations/%00", undefined, 404, "id"],
    ["GET /runs/%zz", undefined, 400, "url"],
    ["GET /nothing", undefined, 404, "url"],
  ])("%s is refused in the one shape (%#)", async (route, body, status, field) => {
    const reply = await service.call(route, body);
    const error = { code: expect.any(String), message: expect.any(String), field };
    expect([reply.status, reply.json]).toEqual([status, { error }]);
  });

  test("an id keeps its type", async () => {
    const id = await create(service, { bodies: ["2", 3, "-4"].map((each, x) => ({ ...BODY, id: each, pos_x: x })) });
    await simulate(service, id, 1);
    expect(JSON.parse(await stateText(id)).bodies.map((body) => body.id)).toEqual(["2", 3, "-4"]);
  });

  test("a repeated Idempotency-Key gives the first simulation, also at the same moment", async () => {
    const post = (name) => service.call("POST /simulations", { ...PAIR, name }, { "idempotency-key": "once" });
    const replies = await Promise.all([post("a"), post("a"), post("a")]);
    await simulate(service, replies[0].json.id, 1);
    expect(new Set([...replies, await post("a")].map(({ status, json }) => `${status} ${json.id}`)).size).toBe(1);
    expect((await post("b")).json.error.code).toBe("key_reused");
  });

  test.each([
    [
      "an adaptive state",
      JSON.stringify({ ...PAIR, physics: { integrator: "adaptive" } }),
      {},
      400,
      /only nbody-cli has/,
    ],
    ["a body in Latin-1", Buffer.from(JSON.stringify({ ...PAIR, name: "é" }), "latin1"), {}, 400, /not UTF-8/],
    ["a gzipped body", gzipSync(JSON.stringify(PAIR)), { "content-encoding": "gzip" }, 415, /compressed/],
    ["huge headers", PAIR, { cookie: "x".repeat(20_000) }, 431, /too large/],
  ])("%s is refused with its cause, and a request id", async (_, body, sent, expected, message) => {
    const { status, json, headers } = await service.call("POST /simulations", body, sent);
    expect([status, json.error.message]).toEqual([expected, expect.stringMatching(message)]);
    await eventually(() => expect(service.log).toMatch(new RegExp(`request ${headers["x-request-id"]} .*${expected}`)));
  });

  test("the log has each request and each run's end, and nothing that was sent", async () => {
    const id = await create(service, { ...PAIR, name: "private" });
    const { json } = await simulate(service, id, 1);
    const { headers } = await service.call(`GET /runs/${json.id}?token=private`);
    for (const path of ["/private", "/runs/private", "/runs/%private"]) await service.call(`GET ${path}`);
    await eventually(() => expect(service.log).toMatch(/GET \(no route\) 400/));
    expect(service.log).toMatch(new RegExp(`request ${headers["x-request-id"]} GET /runs/${json.id} 200 \\d+ ms`));
    expect(service.log).toContain(`run ${json.id} completed`);
    expect(service.log).not.toContain("private");
  });

  test("a form is no JSON", async () => {
    expect((await service.call("POST /simulations", PAIR, { "content-type": "text/plain" })).status).toBe(415);
  });

  test("the OpenAPI document has every route, and the fields of a body", async () => {
    const { paths } = (await service.call("GET /openapi.json")).json;
    expect(Object.values(paths).flatMap(Object.keys)).toHaveLength(12);
    const names = Object.values(paths).flatMap((methods) =>
      Object.values(methods).map(({ operationId }) => operationId),
    );
    expect(new Set(names.filter(Boolean)).size).toBe(12);
    const { schema } = paths["/simulations"].post.requestBody.content["application/json"];
    expect([schema.required, schema.properties.bodies.items.required]).toEqual([
      ["bodies"],
      expect.arrayContaining(["mass"]),
    ]);
  });

  test("the limits on the queue, the work, the body and the wait follow their flags", async () => {
    const small = await start(
      "--jobs 1 --max-queue 1 --max-work 4950e9 --body-limit 64KiB --wait 0.1",
      await newDatabase(),
    );
    const { runId } = await endlessRun(small);
    await runWhen(small, runId, ({ status }) => status === "running");
    expect((await simulate(small, await create(small), 1)).status).toBe(202);
    const id = await create(small, stateOf("-n 101 --steps 0"));
    expect(await simulate(small, id, 1, ASYNC)).toMatchObject({ status: 429, headers: { "retry-after": "5" } });
    expect((await small.call(`GET /simulations/${id}`)).json.runs).toEqual([]);
    expect((await simulate(small, id, 1e9)).json.error.message).toBe(
      "a run of 101 bodies takes at most 980198019 steps",
    );
    expect((await small.call("POST /simulations", stateOf("-n 400 --steps 0"))).status).toBe(413);
  });
});
