import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { freePort, PASSWORD, query } from "./postgres.mjs";
import { command, create, onBoth, onPostgres, PAIR, start } from "./support.js";

const newKey = async (name, env) => (await command(`keys create ${name}`, env)).stdout.trim();
const bearer = (key) => ({ authorization: `Bearer ${key}` });

onBoth((newDatabase) => {
  test("with no key it is for this machine alone", async () => {
    const env = await newDatabase();
    expect(await command("--host 0.0.0.0", env)).toMatchObject({
      status: 2,
      log: expect.stringContaining("keys create"),
    });
    const service = await start("", env);
    const statusFor = async (host) => (await service.call("GET /simulations", undefined, { host })).status;
    expect(await Promise.all(["localhost:1", "[::1]:1", "127.0.0.2"].map(statusFor))).toEqual([200, 200, 200]);
    expect(await Promise.all(["example.com", "127.0.0.1.example.com", "localhost@x"].map(statusFor))).toEqual([
      403, 403, 403,
    ]);
    for (const header of ["forwarded", "x-forwarded-for", "x-forwarded-proto", "x-real-ip", "via"])
      expect((await service.call("GET /simulations", undefined, { [header]: "x" })).json.error).toMatchObject({
        code: "forbidden",
        field: header,
      });
  });

  test("a key opens it, a revoked one keeps it shut, and neither is ever shown again", async () => {
    const env = await newDatabase();
    const [ours, old] = [await newKey("ours", env), await newKey("old", env)];
    const revoked = await command("keys revoke old", env);
    const listed = await command("keys list", env);
    expect(listed.stdout).toMatch(/active +ours\n.*revoked +old\n$/);

    const service = await start("", env);
    const statusFor = async (headers) => (await service.call("GET /simulations", undefined, headers)).status;
    const callers = [
      {},
      bearer(old),
      bearer("x"),
      bearer(ours),
      { ...bearer(ours), host: "example.com", forwarded: "for=x" },
    ];
    expect(await Promise.all(callers.map(statusFor))).toEqual([401, 401, 401, 200, 200]);
    for (const route of ["GET /healthz", "GET /openapi.json"]) expect((await service.call(route)).status).toBe(200);

    expect((await service.call("GET /status")).status).toBe(401);
    service.headers = bearer(ours);
    const detail = await service.call(`GET /simulations/${await create(service)}`);
    expect(detail.json.created_by).toEqual({ name: "ours" });
    const shown = [detail.text, listed.stdout, revoked.log, service.log].join();
    for (const key of [ours, old]) {
      expect(shown).not.toContain(key);
      expect(shown).not.toContain(createHash("sha256").update(key).digest("hex"));
    }
  });
});

onPostgres((newDatabase) => {
  test("a running service follows a key's making and revoking at once", async () => {
    const env = await newDatabase();
    const service = await start("", env);
    const statusFor = async (headers?) => (await service.call("GET /simulations", undefined, headers)).status;
    expect(await statusFor()).toBe(200);
    const key = await newKey("only", env);
    expect([await statusFor(), await statusFor(bearer(key))]).toEqual([401, 200]);
    await command(`keys revoke ${key}`, env);
    expect([await statusFor(), await statusFor(bearer(key))]).toEqual([401, 401]);
  });

  test("a query that fails shows its parameters to nobody", async () => {
    const env = await newDatabase();
    const service = await start("", env);
    await query(env.DATABASE_URL, "alter table simulations alter name type integer using 0");
    const { status, text } = await service.call("POST /simulations", { ...PAIR, name: "private" });
    await service.stop();
    expect([status, service.log]).toEqual([500, expect.stringContaining("SQLSTATE 22P02")]);
    expect(text + service.log).not.toContain("private");
  });

  test("the database's password is in no error and no printed config", async () => {
    const { DATABASE_URL: url } = await newDatabase();
    const wrong = [
      url.replace("nbody:", "other:"),
      url.replace(/:\d+\//, `:${await freePort()}/`),
      url.replace("@", "/#@"),
      url.slice(1),
    ];
    for (const DATABASE_URL of wrong) {
      const { status, log } = await command("", { DATABASE_URL });
      expect([status > 0, log]).toEqual([true, expect.stringMatching(/database/i)]);
      expect(log).not.toContain(PASSWORD);
    }
    expect((await command("--print-config", { DATABASE_URL: url })).stdout).toMatch(
      /database-url +\(secret\) +env DATABASE_URL/,
    );
  });
});
