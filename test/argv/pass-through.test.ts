import { describe, expect, test } from "vitest";
import { app, caught, codes, failure, issue } from "../support.js";

const verbose = { defaults: { verbose: false, out: "" }, meta: { verbose: { short: "v" }, out: { short: "o" } } };
const script = { defaults: { script: "" }, meta: { script: { positional: true } } };
const exec = { name: "exec", passThrough: true };

/** All the values, and what is left over. */
function split(specs, argv, options) {
  const { parse, configs, rest } = app(specs, argv, options);
  parse();
  return [Object.assign({}, ...configs.map((config) => config.get())), rest().join(" ")];
}

describe("passThrough", () => {
  const program = { passThrough: true, version: "1", responseFiles: true };

  test.each([
    ["-v a.js -v --help --version", { verbose: true, script: "a.js" }, "-v --help --version"],
    ["-o x a.js -- -o y", { out: "x", script: "a.js" }, "-- -o y"],
    ["-- a.js -- b", { script: "a.js" }, "-- b"],
    ["-- -v -v", { verbose: false, script: "-v" }, "-v"],
    ["a.js @missing", { script: "a.js" }, "@missing"],
  ])("%s", (argv, expected, rest) => {
    expect(split([verbose, script], argv, { program })).toMatchObject([expected, rest]);
  });

  test("an unknown flag before the first word is an error", () => {
    expect(codes([verbose, script], "--verbos=1 a.js", { program })).toEqual(["unknown-flag"]);
  });

  test("expands our @file, and not the child's, also inside one of ours", () => {
    const files = { ours: "-v\nexec\ncurl\n@body.json\n", "body.json": "--help" };
    const options = { program: { responseFiles: true }, commands: [exec], files };
    expect(split(verbose, "exec curl -d @body.json", options)[1]).toBe("curl -d @body.json");
    expect(split(verbose, "@ours @body.json", options)).toMatchObject([
      { verbose: true },
      "curl @body.json @body.json",
    ]);
  });

  test("with allowUnknown, an unknown flag ends the flags and fills no positional", () => {
    expect(split([verbose, script], "-v --inspect a.js -v", { program: { ...program, allowUnknown: true } })).toEqual([
      { verbose: true, out: "", script: "" },
      "--inspect a.js -v",
    ]);
    const commands = [{ ...exec, allowUnknown: true }];
    expect(split(verbose, "--other=1 exec -v --la -o x", { commands })).toEqual([
      { verbose: true, out: "" },
      "--other=1 --la -o x",
    ]);
  });

  test("a subcommand inherits it, and a word that names one does not end the flags", () => {
    const commands = [exec, "exec in", "build"];
    expect(split(verbose, "exec in -v ls -v", { commands })).toMatchObject([{ verbose: true }, "ls -v"]);
    expect(codes(verbose, "build ls", { commands })).toEqual(["unexpected-argument"]);
  });

  test("the program's covers only the root and its default command", () => {
    const options = { program, commands: [{ name: "start", default: true }, "build"] };
    expect(split(verbose, "ls -v", options)).toMatchObject([{ verbose: false }, "ls -v"]);
    expect(split(verbose, "start ls -v", options)[1]).toBe("ls -v");
    expect(codes(verbose, "build ls -v", options)).toEqual(["unexpected-argument"]);
  });

  test("a lazy command's switch does not take the child's name, or let its --version be ours", async () => {
    const load = async () => {
      const config = made.defineConfig({ commands: ["exec"], defaults: { dry: false } });
      return { default: () => [config.get().dry, made.rest()] };
    };
    const options = { program: { version: "1", responseFiles: true }, commands: [{ ...exec, load }] };
    const made = app([], "exec --dry node --version @x", options);
    expect(await made.run()).toEqual([true, ["node", "--version", "@x"]]);
  });

  test("is invalid after a read, and beside a trailing positional in either order", () => {
    const read = app(verbose, "", { early: true });
    const trailing = { defaults: { args: [] }, meta: { args: { positional: "trailing" } } };
    for (const declare of [
      () => read.defineProgram({ passThrough: true }),
      () => read.defineCommand({ ...exec, run() {} }),
      () => app(trailing, "", { program }),
      () => app(trailing).defineProgram(program),
      () => app(trailing, "", { commands: [exec] }),
      () => app(trailing).defineCommand({ ...exec, run() {} }),
    ]) {
      expect(caught(declare)).toMatchObject({
        code: "invalid-definition",
        message: expect.stringContaining("passThrough"),
      });
    }
    expect(app({ ...trailing, commands: ["build"] }, "build", { commands: [exec, "build"] }).safeParse().success).toBe(
      true,
    );
  });

  test("completion offers none of our flags once they have ended", () => {
    const answer = (argv) =>
      failure(verbose, `--completion=__query ${argv}`, { program: { completion: true }, commands: [exec] }).text;
    expect(answer("exec --v")).toContain("--verbose");
    expect(answer("exec grep --v")).not.toContain("--verbose");
  });
});

describe("allowUnknown", () => {
  const commands = [{ name: "tf", allowUnknown: true }, "tf plan", "build"];

  test("on a command covers it and its subcommands alone", () => {
    expect(split(verbose, "tf plan --lock 1 -v", { commands })).toMatchObject([{ verbose: true }, "--lock 1"]);
    expect(issue(verbose, "build --lock=1", { commands }).code).toBe("unknown-flag");
  });

  test("on the program covers every command", () => {
    expect(split(verbose, "build --lock", { commands, program: { allowUnknown: true } })[1]).toBe("--lock");
  });
});

describe("clusters: false", () => {
  const program = { clusters: false };

  test.each(["-server", "-var", "-o80", "-o=80", "-vv", "-help"])("%s is unknown as a whole", (arg) => {
    expect(split(verbose, arg, { program: { ...program, allowUnknown: true } })).toEqual([
      { verbose: false, out: "" },
      arg,
    ]);
    expect(issue(verbose, arg, { program }).code).toBe("unknown-flag");
  });

  test("one known letter is ours, and a negative number is a value", () => {
    expect(split(verbose, "-v -o -12", { program })).toEqual([{ verbose: true, out: "-12" }, ""]);
  });
});

test("under passThrough, help names a command, and a flag after it is still ours", () => {
  const commands = [{ name: "exec", passThrough: true }];
  expect(failure([], "help exec", { commands }).text).toMatch(/^Usage: app exec/);
  expect(failure([], "help exec word --help=zzz", { commands }).text).toContain('No flag mentions "zzz"');
});

describe('passThrough: "all"', () => {
  const all = { name: "ext foo", passThrough: "all" };
  const setup = {
    program: { version: "1", responseFiles: true, completion: true },
    commands: [all],
    files: { r: "-v\next\nfoo\n@r" },
  };
  const LOG = { defaults: { verbose: false }, meta: { verbose: { short: "v" } } };

  test.each([
    ["ext foo --help", "--help", false],
    ["ext foo -- -v @r --version", "-- -v @r --version", false],
    ["-v ext foo help", "help", true],
    ["ext -v foo", "", true],
    ["@r a", "@r a", true],
  ])("%s passes on %j", async (argv, passed, verbose) => {
    const { run, rest, config } = app(LOG, argv, setup);
    expect([await run(), rest().join(" "), config.get()]).toEqual(["ext foo", passed, { verbose }]);
  });

  test("help before its name is ours, and completion after it offers files", () => {
    for (const argv of ["help ext foo", "-h ext foo"])
      expect(failure(LOG, argv, setup).text).toMatch(/^Usage: app ext foo \[args\.\.\.\]\n/);
    expect(failure(LOG, "--completion=__query ext foo --v", setup).text).toContain("files");
  });

  test.each([
    [{ program: { passThrough: "all" } }],
    [{ commands: [{ ...all, defaults: { n: 1 } }] }],
    [{ commands: [{ ...all, default: true }] }],
    [{ commands: [all, "ext foo bar baz"] }],
    [{ commands: ["ext foo bar", all] }],
  ])("cannot go with %j", (bad) => expect(failure(LOG, "", bad).code).toBe("invalid-definition"));
});
