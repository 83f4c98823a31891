import { inspect } from "node:util";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createRegistry } from "zargs-ts";
import { app, caught, exec, failure, folder, issue, node, project, utf16, values } from "../support.js";

const spec = { defaults: { pw: "none", user: "" }, meta: { pw: { secret: true } } };
const program = { envPrefix: "A", envFiles: [".env"], secretFiles: true };
const options = (env, files = {}) => ({ env, files, program });

describe("NAME_FILE", () => {
  test.each([
    ["one line end", "s3cret\n", "s3cret"],
    ["CRLF and a byte-order mark", "\ufeffs3cret\r\n", "s3cret"],
    ["UTF-16", utf16("s3cret\r\n"), "s3cret"],
    ["spaces and inner line ends", " a\r\nb \n\n", " a\r\nb \n"],
    ["nothing", "\n", "none"],
  ])("a file with %s", (_, pw, expected) =>
    expect(values(spec, "", options({ A_PW_FILE: "pw" }, { pw })).pw).toBe(expected),
  );

  test.each([
    ["a missing file", "s3cret", {}, "config-file", "no such file"],
    ["a folder", "s3cret", { "s3cret/a": "" }, "config-file", "is a folder"],
    ["bytes that are no text", "pw", { pw: Buffer.from("s3cret\xff", "latin1") }, "config-file", "not UTF-8"],
    ["a file past the limit", "pw", { pw: "s3cret".repeat(3e6) }, "limit", "16 MiB"],
  ])("%s is an error that names only the variable", (_, path, files, code, problem) => {
    const error = failure(spec, "", options({ A_PW_FILE: path }, files));
    expect(error.issues).toMatchObject([{ code, message: expect.stringMatching(`^A_PW_FILE: .*${problem}`) }]);
    expect(inspect(error)).not.toContain("s3cret");
  });

  test("a pipe is read once for all configs", () => {
    const source = `import { defineConfig, defineProgram } from "zargs-ts";
defineProgram(${JSON.stringify(program)});
for (const _ of [1, 2]) console.log(defineConfig(${JSON.stringify(spec)}).get().pw);`;
    expect(
      exec("bash", ["-c", `A_PW_FILE=<(echo s3cret) "${process.execPath}" app.js`], {
        cwd: project({ "app.js": source }),
      }).stdout,
    ).toBe("s3cret\ns3cret\n");
  });

  test("the higher source wins, and both in one source conflict", () => {
    const files = { pw: "file", empty: "" };
    const read = (env, dotenv) => values(spec, "", options(env, { ...files, ".env": dotenv })).pw;
    expect([
      read({ A_PW_FILE: "pw" }, "A_PW=low"),
      read({ A_PW: "high" }, "A_PW_FILE=gone"),
      read({ A_PW_FILE: "empty" }, "A_PW=low"),
    ]).toEqual(["file", "high", "low"]);
    expect(issue(spec, "", options({ A_PW: "a", A_PW_FILE: "pw" }, files))).toMatchObject({
      code: "conflict",
      message: "A_PW and A_PW_FILE are both set; keep one of them",
    });
  });

  test("is only for secrets, and yields to a flag that reads it", () => {
    const files = { pw: "file" };
    expect(values(spec, "", options({ A_USER_FILE: "pw" }, files)).user).toBe("");
    expect(values([spec, { defaults: { pwFile: "" } }], "", options({ A_PW_FILE: "pw" }, files)).pw).toBe("none");
    expect(
      issue([spec, { defaults: { pwFile: "" } }], "", { ...options({ A_PW_FILE: "pw" }, files), early: true }).code,
    ).toBe("stale-read");
  });

  test("is in sources() and help, and cannot be turned on after a read", () => {
    const { config, help } = app(spec, "", options({ A_PW_FILE: "pw" }, { pw: "a" }));
    expect([config.sources().pw, help()]).toEqual([
      { kind: "env", name: "A_PW_FILE" },
      expect.stringContaining("A_PW_FILE"),
    ]);
    expect(caught(() => app(spec, "", { early: true }).defineProgram({ secretFiles: true })).code).toBe(
      "invalid-definition",
    );
  });
});

test("merge reads every file of the search, and an earlier one wins key by key", () => {
  const files = { a: '{"x": 1, "tags": ["a"]}', b: '{"x": 2, "y": 2, "tags": ["b"]}', c: '{"x": 3}' };
  const merged = { files, program: { configFile: { search: ["a", "none", "./a", "b"], merge: true } } };
  const numbers = { defaults: { x: 0, y: 0, tags: [] } };
  expect([values(numbers, "", merged), values(numbers, "--config c", merged)]).toEqual([
    { x: 1, y: 2, tags: ["a"] },
    { x: 3, y: 0, tags: [] },
  ]);
  expect(caught(() => app([], "", { program: { configFile: { merge: true } } })).message).toContain(
    '"merge" needs "search"',
  );
});

test("with merge, a file that two paths name in the home folder is read once", () => {
  const cwd = folder({ ".apprc": '{"n": 2}' });
  vi.stubEnv("HOME", cwd);
  onTestFinished(() => vi.unstubAllEnvs());
  const parser = vi.fn(JSON.parse);
  const registry = createRegistry({ cwd });
  registry.defineProgram({
    configFile: { search: [".apprc", "~/.apprc"], merge: true, parsers: { ".apprc": parser } },
  });
  expect(registry.parse(registry.defineConfig({ defaults: { n: 1 } }))).toEqual({ n: 2 });
  expect(parser).toHaveBeenCalledOnce();
});

test("a relative path keeps its meaning after a chdir, until a reset", () => {
  const source = `import { defineConfig, defineProgram, parse, reset } from "zargs-ts";
defineProgram({ envPrefix: "APP", secretFiles: true });
const spec = { defaults: { token: "" }, meta: { token: { secret: true } } };
const first = defineConfig(spec);
first.get();
process.chdir("sub");
console.log(parse(defineConfig(spec)).token);
reset();
console.log(first.get().token);`;
  const cwd = project({ "app.js": source, t: "outer", "sub/t": "inner" });
  expect(node(["app.js"], { cwd, env: { APP_TOKEN_FILE: "t" } }).stdout).toBe("outer\ninner\n");
});

test("help names both variables in the secret's row", () => {
  const spec = { defaults: { port: 1, token: "" }, meta: { token: { secret: true } } };
  const { help } = app(spec, "", { program: { envPrefix: "APP", secretFiles: true } });
  expect(help()).toMatch(/--token <text> +\[env: APP_TOKEN, APP_TOKEN_FILE\]/);
});
