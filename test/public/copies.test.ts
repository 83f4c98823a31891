// The default registry is shared with the real build of each earlier release, as its owner and as its guest.
import { describe, expect, test } from "vitest";
import { RELEASES, withBoth } from "./copies.js";

const APP = `guest.defineProgram({ version: "2", configFile: true, printConfig: true });
const log = owner.defineConfig({ name: "log", defaults: { verbose: 0 }, meta: { verbose: { short: "v", count: true } } });
const net = guest.defineConfig({ name: "net", commands: ["go"], meta: { verbose: { count: true } }, schema: z.object({
  verbose: z.int(),
  port: z.union([z.int().max(99), z.literal("auto")]),
  retries: z.int().catch(3),
  db: z.object({ host: z.string(), key: z.string().min(9).meta({ secret: true }) }).default({ host: "h", key: "long s3cret" }),
}) });
guest.defineCommand({ name: "go", load: async () => ({ default: () => console.log(JSON.stringify([log.get(), net.get(), net.sources().port])) }) });
await guest.run();`;

const PAIRS = RELEASES.flatMap((release) => [
  ["current", release],
  [release, "current"],
]);

describe.each(PAIRS)("when %s owns the registry and %s is its guest", (...owner) => {
  test("both copies' configs get their values", () => {
    const { stdout } = withBoth(owner, APP, "go -vv --retries x --config c.json", { "c.json": '{"port": 80}' });
    expect(JSON.parse(stdout)).toEqual([
      { verbose: 2 },
      { verbose: 2, port: 80, retries: 3, db: { host: "h", key: "long s3cret" } },
      { kind: "file", name: "c.json" },
    ]);
    expect(JSON.parse(withBoth(owner, APP, "go --port auto").stdout)[1].verbose).toBe(0);
  });

  test("the guest's flags are in errors, help and the printed config, and its secret is not", () => {
    const [bad, help, printed] = ["go --db-key s3cret", "go -h", "go --port 1 --print-config"].map((argv) =>
      withBoth(owner, APP, argv),
    );
    expect(bad).toMatchObject({ status: 2, stderr: expect.stringMatching(/--port is required\n.*--db-key: expected/) });
    expect(help.stdout).toContain("--db-host <text>");
    expect(printed.stdout).toMatch(/port +1 +argv --port/);
    expect(bad.stderr + help.stdout + printed.stdout).not.toContain("s3cret");
  });

  test("the guest's other calls work, and errors are instances for both", () => {
    const body = `const config = guest.defineConfig({ schema: z.object({ n: z.int() }) });
guest.defineProgram({ allowUnknown: true });
guest.reset({ argv: ["--other"], exit: false });
await guest.loadCommands();
const { error } = guest.safeParse(config);
config.override({ n: 5 });
console.log(guest.parse(config), guest.rest(), guest.helpRequested(), guest.help().includes("--n"), guest.describe().name);
console.log(error instanceof owner.UsageError, error instanceof guest.UsageError);
try { guest.defineConfig({ defaults: { n: "" } }); } catch (e) { console.log(e.code, e instanceof guest.DefinitionError); }`;
    expect(withBoth(owner, body).stdout).toBe(
      "{ n: 5 } [ '--other' ] false true app\ntrue true\nflag-collision true\n",
    );
  });
});

test.each([
  "defineProgram({ passThrough: true })",
  "defineProgram({ clusters: false })",
  'defineProgram({ envFiles: [".env"] })',
  'defineProgram({ configFile: { env: "RC" } })',
  "defineProgram({ configFile: { negatable: true } })",
  "defineProgram({ configFile: { loader() {} } })",
  'defineProgram({ shorts: { help: "?" } })',
  'defineCommand({ name: "x", allowUnknown: true, run() {} })',
  "defineConfig({ defaults: { x: [] }, meta: { x: { greedy: true } } })",
  'defineConfig({ defaults: { x: true }, meta: { x: { short: ["a", "b"] } } })',
  'defineConfig({ commands: ["x"], subcommands: false, defaults: {} })',
  "defineConfig({ defaults: { x: null }, meta: { x: { json: true } } })",
  'defineConfig({ defaults: { x: true }, meta: { x: { negatedShort: "X" } } })',
  'defineConfig({ defaults: { x: "" }, meta: { x: { negated: "" } } })',
  "defineProgram({ remap: { m: { meta: { x: { greedy: true } } } } })",
])("%s is refused by the first release's core, which would ignore it, and taken by the second's", (call) => {
  const body = `try { guest.${call}; console.log("taken"); } catch (error) { console.log(error.code, error.message); }`;
  expect(withBoth(["c5bef02", "current"], body).stdout).toMatch(/^invalid-definition .*older copy.*upgrade that copy/);
  expect(withBoth(["98a79b8", "current"], body).stdout).toBe("taken\n");
});

test("an option at its default value needs nothing of the core", () => {
  const body = `guest.defineProgram({ clusters: true, passThrough: false, footer: "", examples: ["a"], allowUnknown: true });
console.log(guest.defineConfig({ subcommands: true, defaults: { x: 1 }, meta: { x: { short: "x", json: false } } }).get());`;
  expect(withBoth(["c5bef02", "current"], body, "-x 2").stdout).toBe("{ x: 2 }\n");
});

test("type needs nothing of the core", () => {
  const body = 'console.log(guest.defineConfig({ defaults: { n: [] }, meta: { n: { type: "integer" } } }).get());';
  expect(withBoth(["c5bef02", "current"], body, "--n 1,2").stdout).toBe("{ n: [ 1, 2 ] }\n");
});

describe.each(["c5bef02", "98a79b8"])("under the core of %s", (release) => {
  const guestOf = (body, argv) => withBoth([release, "current"], body, argv).stdout;

  test.each([
    'defineCommand({ name: "x", defaults: { n: 1 }, run() {} })',
    'defineCommand({ name: "x", group: "Core", run() {} })',
    "defineHook({ before() {} })",
    "defineProgram({ workers: true })",
    'defineProgram({ dialect: "yargs" })',
    "defineProgram({ secretFiles: true })",
    'defineProgram({ configFile: { search: ["a"], merge: true } })',
    "reset({ forgetDeclarations: true })",
    'defineConfig({ schema: z.discriminatedUnion("k", [z.object({ k: z.literal("a"), n: z.int() })]) })',
    "defineConfig({ defaults: { x: 1 }, meta: { x: { defaultText: false } } })",
  ])("%s is refused", (call) => {
    expect(guestOf(`try { guest.${call}; } catch (error) { console.log(error.code, error.message); }`)).toMatch(
      /^invalid-definition .*older copy/,
    );
  });

  test("load may give the handler, env: false holds, and fail() throws", () => {
    const body = `process.env.A_N = "2";
guest.defineProgram({ envPrefix: "A" });
const config = guest.defineConfig({ env: false, defaults: { n: 1 } });
guest.defineCommand({ name: "x", load: async () => () => guest.fail("n is " + config.get().n) });
await guest.run().catch((error) => console.log(error instanceof owner.UsageError, error.message));`;
    expect(guestOf(body, "x")).toBe("true n is 1\n");
  });
});

test("the core of 1dce7c8 refuses what it would ignore, and takes the rest", () => {
  const refused = [
    "defineConfig({ library: true, defaults: {} })",
    "setArgv([])",
    'defineCommand({ name: "x", passThrough: "all", run() {} })',
    'defineConfig({ defaults: { x: guest.flag("", { allowDash: true }) } })',
    "defineProgram({ formatHelp() {} })",
    "defineProgram({ onError() {} })",
    "reload()",
    'defineProgram({ signals: ["SIGINT"] })',
    "currentSettings()",
    'defineProgram({ configFile: { unknownKeys: "warn" } })',
    'defineConfig({ defaults: { x: guest.flag("", { oldNames: ["y"] }) } })',
    'defineConfig({ defaults: { x: guest.flag("", { env: ["A", "B"] }) } })',
    "defineProgram({ remap: { m: { defaults: { x: 1 } } } })",
    'defineProgram({ remap: { m: { commands: ["x"] } } })',
  ];
  const taken = [
    "defineProgram({ signals: true })",
    'defineProgram({ configFile: { unknownKeys: "error" } })',
    "defineConfig({ library: false, defaults: {} })",
  ];
  const attempt = (call) =>
    `try { await guest.${call}; console.log("taken"); } catch (error) { console.log(error.code, /older copy.*upgrade/.test(error.message)); }`;
  const { stdout } = withBoth(["1dce7c8", "current"], [...refused, ...taken].map(attempt).join("\n"));
  expect(stdout).toBe("invalid-definition true\n".repeat(refused.length) + "taken\n".repeat(taken.length));
});
