import { expect, test } from "vitest";
import { codes, failure, issue, utf16, values } from "../support.js";

const spec = { defaults: { port: 80, name: "", words: [] }, meta: { words: { positional: true } } };
const given = (argv, files) => [spec, argv, { program: { responseFiles: true }, files }];

test("@file stands for the file's lines, one argument a line", () => {
  const text = "--port\r\n9\r\n\r\n--name=a 'b'\r\ntwo words\r\n";
  for (const args of [text, `\ufeff${text}`, utf16(text)]) {
    expect(values(...given("first @args --port 10", { args }))).toEqual({
      port: 10,
      name: "a 'b'",
      words: ["first", "two words"],
    });
  }
});

test("@ is text after --, when attached, and without the option", () => {
  expect(values(...given("--name=@a @ @args @b", { args: "--\n@c" }))).toMatchObject({
    name: "@a",
    words: ["@", "@c", "@b"],
  });
  expect(values(spec, "@args").words).toEqual(["@args"]);
});

test("a missing file is the one issue, and help still wins", () => {
  expect(issue(...given("--name @gone", {}))).toMatchObject({
    code: "config-file",
    message: expect.stringMatching(/@gone: no such file.* with =/),
  });
  expect(failure(...given("@gone --help", {})).reason).toBe("help");
});

test("files may nest 16 deep and no more", () => {
  const chain = (depth) =>
    Object.fromEntries(Array.from({ length: depth }, (_, i) => [`f${i}`, i + 1 < depth ? `@f${i + 1}` : "end"]));
  expect(values(...given("@f0", chain(16))).words).toEqual(["end"]);
  expect([codes(...given("@f0", chain(17))), codes(...given("@a", { a: "@a\n@a" }))]).toEqual([["limit"], ["limit"]]);
});

test("files that multiply, or never end, hit a limit", () => {
  const files = Object.fromEntries(
    Array.from({ length: 12 }, (_, i) => [`f${i}`, i < 11 ? `@f${i + 1}\n`.repeat(10) : ""]),
  );
  expect([codes(...given("@f0", files)), codes(...given("@/dev/zero", {}))]).toEqual([["limit"], ["limit"]]);
});
