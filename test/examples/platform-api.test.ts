import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { request } from "node:http";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { runCli } from "zargs-ts/testing";
import "../../examples/platform/apps/api/serve.js";
import { start } from "../process.mjs";
import { folder, ROOT, words } from "../support.js";

const KEY = "ab".repeat(32);

describe("in the test's process", () => {
  const api = (argv, env = {}) => runCli(words(argv), { env, cwd: folder() });

  test("the app's port is the default, and the operator's wins", async () => {
    expect((await api("--print-config")).stdout).toMatch(/http-port +8080 +default/);
    expect((await api("--print-config", { PLATFORM_HTTP_PORT: "81" })).stdout).toMatch(/http-port +81 +env/);
  });

  test("the old name works, and warns", async () => {
    expect(await api("--print-config --body-limit 1KiB")).toEqual({
      stdout: expect.stringMatching(/max-note +1KiB/),
      stderr: expect.stringContaining("--max-note"),
      exitCode: 0,
    });
  });

  test("a port that is taken gets one line", async () => {
    const other = createServer().listen(0, "127.0.0.1");
    onTestFinished(() => other.close());
    await once(other, "listening");
    expect(await api(`--log-level warn --http-port ${other.address().port}`)).toEqual({
      stdout: "",
      stderr: expect.stringMatching(/^api: listen EADDRINUSE.*\n$/),
      exitCode: 1,
    });
  });
});

describe("as a process, which signals need", () => {
  async function startApi(argv = "") {
    const cwd = folder({ ".env": `PLATFORM_STORE_KEY=${KEY}\n` });
    const args = [join(ROOT, "examples/platform/api"), "--http-port=0", ...words(argv)];
    const api = start(process.execPath, args, { cwd, env: {} });
    onTestFinished(() => api.child.kill("SIGKILL"));
    const [, port] = await api.printed(/"port":(\d+)}/);
    return { ...api, cwd, url: `http://127.0.0.1:${port}` };
  }

  /** A PUT of four bytes, whose head the server has read. */
  async function beginPut(url) {
    const put = request(`${url}/todo`, { method: "PUT", headers: { "content-length": 4, expect: "100-continue" } });
    await once(put, "continue");
    return put;
  }

  test("it keeps notes up to the limit, and refuses the rest", async () => {
    const { url } = await startApi("--max-note 4");
    const statuses = [];
    for (const [method, name, body] of [
      ["GET", "a"],
      ["PUT", "a", "milk"],
      ["PUT", "a", "bread"],
      ["PUT", "..%2Fa", "milk"],
      ["DELETE", "a"],
    ])
      statuses.push((await fetch(`${url}/${name}`, { method, body })).status);
    expect([statuses, await (await fetch(`${url}/a`)).text()]).toEqual([[404, 204, 413, 400, 405], "milk"]);
  });

  test("SIGHUP changes the log's level, and no line has the key", async () => {
    const { child, cwd, url, printed, ended } = await startApi();
    await fetch(`${url}/before`);
    writeFileSync(join(cwd, ".env"), `PLATFORM_STORE_KEY=${KEY}\nPLATFORM_LOG_LEVEL=debug\n`);
    child.kill("SIGHUP");
    await printed(/"changed":\["log-level"\]/);
    await fetch(`${url}/after`);
    child.kill("SIGTERM");
    const { stderr } = await ended;
    expect(["/before", "/after", "store-key", KEY].map((text) => stderr.includes(text))).toEqual([
      false,
      true,
      true,
      false,
    ]);
  });

  test("SIGTERM lets an open request finish", async () => {
    const { child, url, ended } = await startApi("--http-grace 1h");
    const put = await beginPut(url);
    child.kill("SIGTERM");
    await expect.poll(() => fetch(url).catch(() => "refused"), { timeout: 60_000 }).toBe("refused");
    const [response] = await once(put.end("milk"), "response");
    expect([response.statusCode, await ended]).toMatchObject([
      204,
      { end: "SIGTERM", stderr: expect.stringContaining('"stopped"') },
    ]);
  });

  test("a request that stalls holds up a stop only for the grace", async () => {
    const { child, url, ended } = await startApi("--http-grace 10ms");
    const cut = once(await beginPut(url), "error");
    child.kill("SIGTERM");
    expect([(await ended).end, (await cut)[0].code]).toEqual(["SIGTERM", "ECONNRESET"]);
  });
});
