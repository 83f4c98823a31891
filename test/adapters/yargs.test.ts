import { beforeEach, describe, expect, test, vi } from "vitest";
import { defineConfig, defineProgram, flag } from "zargs-ts";
import { addToYargs } from "zargs-ts/adapters";
import { caught, words } from "../support.js";
import { newYargs, startAfresh, YARGSES } from "./hosts.js";

beforeEach(() => startAfresh());
const ours = (defaults) => defineConfig({ name: "db", library: true, defaults });
const go = (host, argv) => host.parse(words(argv));

describe.each(YARGSES)("%s", (_, yargs) => {
  const withDeploy = (handler, options = {}) => newYargs(yargs).command("deploy", "Deploy", options, handler);
  const FIELDS = {
    dbHost: flag("", { short: "H", aliases: ["server"] }),
    color: flag("auto", { bare: "always" }),
    ssl: flag(true, { negatedShort: "S" }),
    wait: flag(1, { negated: "0" }),
    tag: [],
    noWatch: false,
    noProxy: "",
    env: flag({}, { type: "string" }),
    loud: flag(0, { count: true, short: "l" }),
  };

  test.each([
    ["--dbHost 1.10", { dbHost: "1.10" }],
    ["-H 007 --server 0x1", { dbHost: "0x1" }],
    ["--db-host=", { dbHost: "" }],
    ["--color", { color: "always" }],
    ["--color never", { color: "never" }],
    ["--ssl false", { ssl: false }],
    ["-S", { ssl: false }],
    ["--no-wait", { wait: 0 }],
    ["--tag a,b --tag 1.0", { tag: ["a", "b", "1.0"] }],
    ["--no-watch --no-proxy=x", { noWatch: true, noProxy: "x" }],
    ["--env.a b --env.c=d", { env: { a: "b", c: "d" } }],
    ["--env a=1.10", { env: { a: "1.10" } }],
    ["-lll", { loud: 3 }],
    ["", { ssl: true, loud: 0, noWatch: false, color: "auto" }],
  ])("reads %j", (argv, expected) => {
    const db = ours(FIELDS);
    const handler = vi.fn(() => void db.get());
    go(addToYargs(withDeploy(handler)), `deploy ${argv}`);
    expect(handler).toHaveBeenCalledOnce();
    expect(db.get()).toMatchObject(expected);
  });

  test.each([
    ["--wait x", '--wait: expected a number, got "x"'],
    ["--db-host", "Not enough arguments"],
    ["--no-db-host", "unknown flag --no-db-host"],
    ["--no-proxy x", "type --no-proxy=…"],
    ["--env.a 1.10", "type --env key=value"],
  ])("reports %j itself, before the handler", (argv, message) => {
    ours(FIELDS);
    const handler = vi.fn();
    const error = caught(() => go(addToYargs(withDeploy(handler).strict(false)), `deploy ${argv}`));
    expect(String(error)).toContain(message);
    expect(handler).not.toHaveBeenCalled();
  });

  test.each(["--help", "deploy --help", "--version"])("%s works while a required value is missing", (argv) => {
    ours({ token: flag(null, { required: true, help: "Who you are" }), internal: flag(false, { hidden: true }) });
    const answer = vi.fn();
    addToYargs(withDeploy(vi.fn()).version("9")).parse(words(argv), answer);
    const [[error, , text]] = answer.mock.calls;
    expect([error ?? undefined, text]).toEqual([
      undefined,
      expect.stringMatching(/^9$|db:\n +--token +Who you are \(required\)/),
    ]);
    expect(text).not.toContain("internal");
  });

  test.each([
    ["deploy", { dbHost: "ours", verbose: false, port: 1 }, { dbHost: "theirs", port: 80 }],
    ["deploy -H a -v --port 2", { dbHost: "a", verbose: true, port: 2 }, { dbHost: "a", verbose: true, port: 2 }],
  ])("shares its own and a command's long names in %j", (argv, expected, theirs) => {
    const db = ours({
      dbHost: flag("ours", { short: "H" }),
      verbose: flag(false, { short: "v" }),
      port: flag(1, { short: "p" }),
    });
    const handler = vi.fn();
    const host = withDeploy(handler, { port: { type: "number", alias: "p", default: 80 } })
      .option("dbHost", { type: "string", default: "theirs" })
      .option("v", { type: "boolean", alias: "verbose" });
    go(addToYargs(host), argv);
    expect([db.get(), handler.mock.calls[0][0]]).toMatchObject([expected, theirs]);
  });

  test("what its env() gives counts as typed", () => {
    vi.stubEnv("HOSTED_POOL", "3");
    const db = ours({ pool: 1 });
    go(addToYargs(newYargs(yargs).env("HOSTED")), "");
    vi.unstubAllEnvs();
    expect(db.sources().pool.kind).toBe("argv");
  });

  const handler = () => {};
  test.each([
    ["a switch and a value", { force: "" }, (host) => host.option("force", { type: "boolean" })],
    ["a list of words", { tag: [] }, (host) => host.option("tag", { type: "array" })],
    ["a letter", { file: flag("", { short: "f" }) }, (host) => host.option("from", { type: "string", alias: "f" })],
    ["the help's letter", { host: flag("", { short: "h" }) }, (host) => host.alias("h", "help")],
    [
      "a command's letter",
      { file: flag("", { short: "f" }) },
      (host) => host.command("go", "", { f: { type: "string" } }, handler),
    ],
    ["a command's switch", { force: "" }, (host) => host.command("go", "", { force: { type: "boolean" } }, handler)],
    ["a command's positional", { dbName: "" }, (host) => host.command("go [dbName]", "", {}, handler)],
  ])("%s is a collision, whenever the program declares it", (_, defaults, declare) => {
    ours(defaults);
    for (const host of [() => addToYargs(declare(newYargs(yargs))), () => declare(addToYargs(newYargs(yargs)))]) {
      expect(caught(() => go(host(), "go"))).toMatchObject({
        code: "flag-collision",
        message: expect.stringContaining("remap"),
      });
    }
  });

  test.each(["--print-config", "--print-config deploy"])("%s prints the config, with no command", (argv) => {
    defineProgram({ printConfig: true });
    ours({ pool: 1 });
    expect(caught(() => go(addToYargs(withDeploy(handler).demandCommand()), `--pool 2 ${argv}`)).text).toBe(
      "pool  2  argv --pool\n",
    );
  });

  test("an async loader is invalid-definition", () => {
    defineProgram({ configFile: { loader: async () => undefined } });
    expect(caught(() => go(addToYargs(withDeploy(handler)), "deploy")).code).toBe("invalid-definition");
  });
});

test("anything else is refused", () => expect(caught(() => addToYargs({})).code).toBe("invalid-definition"));
