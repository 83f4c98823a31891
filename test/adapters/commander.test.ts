import { beforeEach, describe, expect, test } from "vitest";
import { arg, defineConfig, defineProgram, flag, parse } from "zargs-ts";
import { addToCommander } from "zargs-ts/adapters";
import { caught, words } from "../support.js";
import { COMMANDERS, newCommand, startAfresh } from "./hosts.js";

beforeEach(() => startAfresh());
const ours = (defaults, more) => defineConfig({ name: "db", library: true, defaults, ...more });
const go = (host, argv) => host.parse(words(argv), { from: "user" });

describe.each(COMMANDERS)("%s", (_, commander) => {
  function withDeploy(seen = []) {
    const host = newCommand(commander);
    host
      .command("deploy")
      .option("--name <name>")
      .action((options) => void seen.push(options));
    return host;
  }

  test("splits argv alone, and its own options stay as they were, also in a second parse", () => {
    const db = ours({ host: "", ssl: true, noWatch: false });
    const seen = [];
    const host = addToCommander(withDeploy(seen));
    go(host, "deploy --name a --host --no-ssl --no-watch");
    expect([db.get(), seen, host.opts()]).toEqual([
      { host: "--no-ssl", ssl: true, noWatch: true },
      [{ name: "a" }],
      {},
    ]);
    expect(caught(() => go(host, "deploy")).message).toContain("too early");
  });

  test("shows our flags, but no hidden one, no positional, no secret and none of a command of ours", () => {
    ours({ level: flag("info", { short: "l", choices: ["info", "all"], help: "How loud", env: "LEVEL" }), ssl: true });
    ours({ key: flag("hunter2", { secret: true }), internal: flag(false, { hidden: true }), word: arg("") });
    ours({ scoped: 1 }, { commands: ["serve"] });
    const text = addToCommander(withDeploy()).helpInformation().replace(/\s+/g, " ");
    expect(text).toContain("-l, --level <value> How loud [choices: info, all] [default: info] [env: LEVEL]");
    expect(text).toMatch(/--no-ssl.*--key/);
    expect(text).not.toMatch(/hunter2|internal|--word|scoped/);
    expect(text.includes("db: -l")).toBe(_ !== "commander 12");
  });

  test("reports bad input itself, before the action, and still shows its help", () => {
    ours({ pool: 1, token: flag(null, { required: true }) });
    const seen = [];
    expect(caught(() => go(addToCommander(withDeploy(seen)), "deploy --pool x"))).toMatchObject({
      name: "CommanderError",
      exitCode: 1,
      message: 'error: --pool: expected a number, got "x"\nerror: --token is required',
    });
    expect(seen).toEqual([]);
    expect(caught(() => go(addToCommander(withDeploy()), "deploy --help")).code).toBe("commander.helpDisplayed");
  });

  test.each(["before", "after"])(
    "shares the long names that it gets %s the call, and keeps its own defaults",
    (when) => {
      const lines = {
        "": [
          { url: "ours", verbose: false, color: false },
          { url: "theirs", color: true },
        ],
        "-u a -v --color": [
          { url: "a", verbose: true, color: true },
          { url: "a", verbose: true, color: true },
        ],
        "--url b -q --no-color": [
          { url: "b", verbose: true, color: false },
          { url: "b", verbose: true, color: false },
        ],
        "--verbose --no-verbose": [{ verbose: false }, { verbose: false }],
      };
      for (const [argv, expected] of Object.entries(lines)) {
        startAfresh();
        const db = ours({ url: flag("ours", { short: "u" }), verbose: flag(false, { short: "v" }), color: false });
        const own = (host) => host.option("--url <url>", "", "theirs").option("-q, --verbose").option("--no-color");
        const host =
          when === "before" ? addToCommander(own(newCommand(commander))) : own(addToCommander(newCommand(commander)));
        go(host, argv);
        expect([parse(db), host.opts()]).toMatchObject(expected);
      }
    },
  );

  test.each([
    ["a switch and a value", { force: "" }, (host) => host.option("--force")],
    ["a list of words", { tag: [] }, (host) => host.option("--tag <tags...>")],
    ["an old name", { n: flag("", { oldNames: ["name"] }) }, (host) => host.option("--name <n>")],
    ["a letter", { file: flag("", { short: "f" }) }, (host) => host.option("-f, --force")],
    ["the help's letter", { host: flag("", { short: "h" }) }, (host) => host],
    ["a changed letter of the help", { x: flag("", { short: "H" }) }, (host) => host.helpOption("-H, --help")],
    ["a subcommand's option", { name: "" }, (host) => host.command("a").command("b").option("--name <n>")],
    ["a subcommand's negation", { ssl: true }, (host) => host.command("a").option("--no-ssl")],
  ])("%s is a collision, whenever the program declares it", (_, defaults, declare) => {
    ours(defaults);
    for (const steps of [
      [declare, addToCommander],
      [addToCommander, declare],
    ]) {
      const host = newCommand(commander);
      const error = caught(() => {
        for (const step of steps) step(host);
        go(host, "");
      });
      expect(error).toMatchObject({ code: "flag-collision", message: expect.stringMatching(/config "db".*"remap"/) });
    }
  });

  test("enablePositionalOptions keeps a subcommand's option apart", () => {
    const db = ours({ name: "" });
    const seen = [];
    go(addToCommander(withDeploy(seen).enablePositionalOptions()), "--name a deploy --name b");
    expect([db.get(), seen]).toEqual([{ name: "a" }, [{ name: "b" }]]);
  });

  test.each(["--print-config", "--print-config deploy", "deploy --print-config=text"])(
    "%s prints the config",
    (argv) => {
      defineProgram({ printConfig: true });
      ours({ pool: 1 });
      expect(caught(() => go(addToCommander(withDeploy()), `--pool 2 ${argv}`)).text).toBe("pool  2  argv --pool\n");
    },
  );

  test("an async loader is invalid-definition", () => {
    defineProgram({ configFile: { loader: async () => undefined } });
    expect(caught(() => go(addToCommander(withDeploy()), "deploy")).code).toBe("invalid-definition");
  });
});

test("anything else is refused", () => expect(caught(() => addToCommander({})).code).toBe("invalid-definition"));
