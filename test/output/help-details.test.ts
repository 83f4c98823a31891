import { expect, test } from "vitest";
import { arg, flag } from "zargs-ts";
import * as z from "zod";
import { app, failure, field, issue } from "../support.js";

const WORDS = { name: "open", default: true, defaults: { file: arg("") } };

test.each([
  ["biuld --help", ["build"], ['unknown command "biuld" (did you mean build?)']],
  ["db nope -h", ["db up"], ['unknown command "db nope" (commands: up)']],
  ["build --nope --help", ["build"], []],
  ["a.txt --help", ["build", WORDS], []],
  ["nope --version", ["build"], []],
])("%s answers, and warns only of a command that does not exist", async (argv, commands, expected) => {
  const { run, warnings } = app([], argv, { commands, program: { version: "1" } });
  await expect(run()).rejects.toMatchObject({ name: "EarlyExit" });
  expect(warnings).toEqual(expected);
});

test.each(["--name=Ada", "--name Ada", "--who=Ada"])("%s is told to give the positional with no flag", (argv) => {
  const { message } = issue({ defaults: { name: arg({ placeholder: "who" }) } }, argv);
  expect(message).toMatch(/^unknown flag --\w+; give <who> with no flag before it$/);
});

test("help keeps a long word whole, unless it has wide characters", () => {
  const [url, wide] = [`https://example.com/${"é".repeat(60)}`, "漢".repeat(40)];
  const text = app({ defaults: { a: flag(false, { help: `See ${url} and ${wide}` }) } }).help({ width: 50 });
  expect([text.includes(url), text.includes(wide)]).toEqual([true, false]);
});

test("--version and --completion are listed at the top alone, and work everywhere", () => {
  const setup = { commands: ["build"], program: { version: "1", completion: true } };
  expect(failure([], "--help", setup).text).toMatch(/--completion.*--version/s);
  expect(failure([], "build --help", setup).text).not.toMatch(/--completion|--version/);
  expect(failure([], "build --version", setup).text).toBe("1\n");
  expect(failure({ defaults: { version: "" } }, "build --help", setup).text).toContain("--version <text>");
});

test.each([
  [{}, {}, /^Usage: .*\n\nShrinks\.\n\nOptions:\n/],
  [{ name: "size" }, {}, /^Usage: .*\n\nsize: Shrinks\.\n/],
  [{}, { description: "Tool." }, /^Usage: .*\n\nTool\.\n\nOptions: Shrinks\.\n/],
])("the description of parse's spec with %j, under a program with %j", (more, program, page) => {
  const { safeParse } = app([], "--help", { program });
  expect(safeParse({ description: "Shrinks.", defaults: { width: 1 }, ...more }).error.text).toMatch(page);
});

test.each([
  ["5-", 0],
  ["5-x", 1],
])("a transform that splits %s into numbers gets %i warnings", (text, count) => {
  const { parse, warnings } = app(field(z.string().transform((each) => each.split("-").map(Number.parseFloat))), [
    "--x",
    text,
  ]);
  parse();
  expect(warnings).toHaveLength(count);
});

test("formatHelp gets our page for each way to ask, except with a word", () => {
  const commands = [{ name: "pr list", aliases: ["ls"], defaults: { limit: 30 } }];
  const formatHelp = ({ command, text, width, color }) =>
    `${command} ${width} ${color} ${text === tool.help({ width, color })}`;
  const tool = app([], "pr ls -h", { commands, program: { formatHelp } });
  expect(tool.safeParse().error.text).toBe("pr list 80 false true\n");
  expect(tool.help({ width: 50, color: true })).toBe("pr list 50 true true\n");
  tool.reset({ argv: ["--help=limit"] });
  expect(tool.safeParse().error.text).toContain("--limit");
});

test("formatHelp may return nothing, and nothing but text", () => {
  const helpWith = (result) => failure([], "-h", { program: { formatHelp: () => result } });
  expect(helpWith(undefined).text).toMatch(/^Usage: app/);
  expect(helpWith(["a"]).code).toBe("invalid-definition");
});
