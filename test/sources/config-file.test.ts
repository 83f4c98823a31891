import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import YAML from "yaml";
import { createRegistry, UsageError } from "zargs-ts";
import * as z from "zod";
import { app, codes, exec, field, folder, issue, project, SEEDED, utf16, values, writeFiles } from "../support.js";

const spec = {
  defaults: { port: 80, maxSize: 1, big: 0n, name: "", on: false, tags: ["none"], out: "here", db: { host: "h" } },
  meta: { out: { path: true }, port: { aliases: ["listen"] } },
};
const withFile = (content, specs = spec) => [
  specs,
  "--config c.json",
  { program: { configFile: true }, files: { "c.json": content } },
];
const read = (...args) => values(...withFile(...args));

describe("as people save it", () => {
  const clean = '{\n  "port": 1,\n  "name": "é 日"\n}\n';

  test.each([
    ["a BOM", `\ufeff${clean}`],
    ["two BOMs", `\ufeff\ufeff${clean}`],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR", `// mine\n${clean}`.replaceAll("\n", "\r")],
    ["UTF-16 LE", utf16(clean)],
    ["UTF-16 BE", utf16(clean, { big: true })],
    ["UTF-16 LE with no BOM", utf16(clean, { mark: false })],
    ["UTF-16 BE with no BOM", utf16(clean, { big: true, mark: false })],
    ["comments and a trailing comma", '// a\n{ /* b */ "port": 1, "name": "é 日", }'],
    ["$schema", '{"$schema":"./s.json","port":1,"name":"é 日"}'],
  ])("with %s it reads like the clean one", (_, content) => {
    expect(read(content)).toEqual({ ...spec.defaults, port: 1, name: "é 日" });
  });

  test.each(["", " \n", "// nothing yet", "{}"])("%j sets nothing", (content) => {
    expect(read(content)).toEqual(spec.defaults);
  });

  test.each([
    ['{\n"port": 1\n"name": ""}', "c.json:3: not valid JSON at column 1: expected a comma"],
    ["{\n'port': 1}", "c.json:2: not valid JSON at column 1: text must be in straight double quotes"],
    ["{\n“port”: 1}", "straight double quotes"],
    ['{\u00a0"port": 1}', "no-break space"],
    ['{"name": "C:\\Users"}', "backslash"],
    ['{"port": 1', "expected a closing }"],
    ['{"port": 1}{"port": 2}', "expected the end of the file"],
    ['{"port": 010}', "c.json:1: not valid JSON"],
    ["[1]", "must hold an object"],
    [Buffer.from('{\n"name": "é"}', "latin1"), "c.json:2: is not UTF-8 or UTF-16"],
    ['{"port": 1,\n"port": 2}', "c.json:2: repeats the key of line 1"],
    ['{"maxSize": 1,\n"max-size": 2}', 'c.json:2: "max-size" sets the same flag as "maxSize" on line 1'],
    ['{"db": {"host": "a"},\n"db-host": "b"}', "sets the same flag"],
    ['{"port": 1, "listen": 2}', "sets the same flag"],
    ['{\n"prot": 1}', 'c.json:2: unknown key "prot" (did you mean port?)'],
    ['{"db": {"hots": 1}}', 'unknown key "db.hots" (did you mean db-host?)'],
    ['{"bd": {"host": 1, "b": 2}}', 'unknown key "bd"'],
    ['{"port": {"a": 1}}', "takes a value, not an object"],
    ['{"__proto__": {"port": 1}}', 'unknown key "__proto__"'],
    ['{"constructor": 1}', 'unknown key "constructor"'],
  ])("%s names the cause", (content, words) => {
    expect(issue(...withFile(content))).toMatchObject({ code: "config-file", message: expect.stringContaining(words) });
  });
});

test.each([
  '"max-size":2,"db-host":"x"',
  '"maxSize":2,"dbHost":"x"',
  '"max_size":2,"db":{"host":"x"}',
  '"max":{"size":2},"db.host":"x"',
])("keys may be written as %s", (members) => {
  expect(read(`{${members}}`)).toMatchObject({ maxSize: 2, db: { host: "x" } });
});

test("values are JSON values or command-line text", () => {
  expect(read('{"port":"0x10","on":"yes","tags":"a, b"}')).toMatchObject({ port: 16, on: true, tags: ["a", "b"] });
  expect(read('{"on":true,"tags":["a, b",""]}')).toMatchObject({ on: true, tags: ["a, b", ""] });
  expect(read('{"x":{"someKey":1,"b":"2"}}', field(z.record(z.string(), z.int()))).x).toEqual({ someKey: 1, b: 2 });
  expect(read('{"x":[1,"2"]}', field(z.tuple([z.int(), z.int()]))).x).toEqual([1, 2]);
  expect(read('{"x":5}', field(z.union([z.string(), z.int()]))).x).toBe(5);
});

test("numbers are read from their text", () => {
  expect(read('{"big":12345678901234567890123,"name":1.10}')).toMatchObject({
    big: 12345678901234567890123n,
    name: "1.10",
  });
  expect(codes(...withFile('{"port":9007199254740993}'))).toEqual(["invalid-value"]);
});

test("a bad value names the file and the line", () => {
  expect(issue(...withFile('{\n\n"max_size": true}'))).toMatchObject({
    code: "invalid-value",
    message: 'c.json:3: max_size: expected a number, got "true"',
    source: { kind: "file", name: "c.json" },
  });
  for (const members of ['"name":["a"]', '"tags":[null]', '"port":[1]'])
    expect(codes(...withFile(`{${members}}`))).toEqual(["invalid-value"]);
});

test("get() ignores an unknown key, but not a broken file", () => {
  expect(app(...withFile('{"later":1,"port":2}')).config.get().port).toBe(2);
  expect(app(...withFile("{")).config.safeGet().error.issues[0].code).toBe("config-file");
});

describe("finding files", () => {
  const files = { "a.json": '{"port":1,"name":"a","on":true}', "b.json": '{"port":2,"on":null,"db":null}' };

  test("repeats layer, the later winning, and null is unset", () => {
    const options = { files, program: { configFile: { flag: "settings", short: "s" } } };
    expect(values(spec, "--settings a.json -s b.json", options)).toMatchObject({ port: 2, name: "a", on: true });
  });

  test("search reads the first that exists, and only when none is given", () => {
    const options = { files, program: { configFile: { search: ["gone.json", "b.json", "a.json"] } } };
    expect(values(spec, "", options)).toMatchObject({ port: 2, name: "" });
    expect(["--config a.json", "--config="].map((argv) => values(spec, argv, options).port)).toEqual([1, 80]);
  });

  test.each([
    ["--config gone.json", "config-file", "gone.json: no such file"],
    ["--config .", "config-file", ".: is a folder, not a file"],
    ["--config", "missing-value", "--config needs a value"],
  ])("%s is an error", (argv, code, message) => {
    expect(issue(spec, argv, { files, program: { configFile: true } })).toMatchObject({ code, message });
  });

  test("a pipe works, however many configs read it", () => {
    const cwd = project({
      "app.js": `import { defineConfig, defineProgram, parse } from "zargs-ts";
defineProgram({ configFile: true });
console.log(defineConfig({ defaults: { a: 0 } }).get(), parse(defineConfig({ defaults: { b: 0 } })));`,
    });
    expect(exec("bash", ["-c", `"$0" app.js --config <(echo '{"a":1,"b":2}')`, process.execPath], { cwd }).stdout).toBe(
      "{ a: 1 } { b: 2 }\n",
    );
  });
});

test("path: true resolves against the file's folder, and only from a file", () => {
  const options = {
    program: { configFile: true },
    files: { "sub/c.json": '{"out":"../x/y","name":"./n","x":["a","/b"]}' },
  };
  const { parse, configs, cwd } = app(
    [spec, field(z.array(z.string()), { path: true })],
    "--config sub/c.json",
    options,
  );
  expect(parse(configs[0])).toMatchObject({ out: join(cwd, "x/y"), name: "./n" });
  expect(configs[1].get().x).toEqual([join(cwd, "sub/a"), "/b"]);
  expect(values(spec, "--out x").out).toBe("x");
  expect(issue(...withFile('{"out":"C:\\temp"}')).expected).toContain("backslash");
});

describe("YAML through parsers", () => {
  const yaml = (content) => [
    spec,
    "--config c.yaml",
    { program: { configFile: { parsers: { ".yaml": YAML.parse } } }, files: { "c.yaml": content } },
  ];

  test("reads like JSON, in any encoding", () => {
    const text = "port: 1\ntags: [a, b]\ndb:\n  host: x\n";
    for (const content of [text, utf16(text)])
      expect(values(...yaml(content))).toMatchObject({ port: 1, tags: ["a", "b"], db: { host: "x" } });
  });

  test("refuses text and digits that the parser has already changed", () => {
    expect(issue(...yaml("name: 007")).expected).toBe("text in quotes");
    expect(codes(...yaml("big: 12345678901234567890123"))).toEqual(["invalid-value"]);
  });

  test("names the line of a syntax error", () => {
    expect(issue(...yaml("port: 1\nname: a: b\n")).message).toBe(
      "c.yaml:2: cannot be parsed: Nested mappings are not allowed in compact mappings",
    );
  });

  test("stops at a value that contains itself", () => {
    expect(codes(...yaml("db: &a\n  db: *a\n"))).toEqual(["limit"]);
  });
});

describe("limits", () => {
  test("16 MiB is read, and one byte more is not", () => {
    const text = '{"port":1}'.padEnd(16 * 1024 * 1024);
    expect([read(text).port, codes(...withFile(`${text} `))]).toEqual([1, ["limit"]]);
  });

  test("an endless file is refused", () => {
    expect(codes(spec, "--config /dev/zero", { program: { configFile: true } })).toEqual(["limit"]);
  });

  test("JSON may be 64 deep and no more", () => {
    const nested = (depth) => `${'{"a":'.repeat(depth)}1${"}".repeat(depth)}`;
    expect([nested(64), nested(65), "[".repeat(1e6)].map((text) => codes(...withFile(text)))).toEqual([
      ["config-file"],
      ["limit"],
      ["limit"],
    ]);
  });
});

test("any config file or response file gives values or a UsageError", () => {
  const token = fc.constantFrom(
    ..."{}[]:,\n\\",
    '"port"',
    '"tags"',
    '"db"',
    '"host"',
    '"',
    "1",
    "-",
    "1e999",
    "null",
    "true",
    "//",
    "/*",
    "@f",
    "--port",
    "--",
  );
  const member = fc.constantFrom("port", "tags", "db", "dbHost", "on", "big", "out", "x", "__proto__");
  const content = fc.oneof(
    fc.uint8Array(),
    fc.array(token).map((tokens) => tokens.join("")),
    fc.array(token).map((tokens) => utf16(tokens.join("\n"))),
    fc.dictionary(member, fc.jsonValue({ maxDepth: 2 }), { maxKeys: 2 }).map((value) => JSON.stringify(value)),
  );
  const cwd = folder();
  const outcomes = new Set();
  const property = fc.property(content, fc.constantFrom("--config=f", "@f"), (bytes, arg) => {
    writeFiles(cwd, { f: bytes });
    const registry = createRegistry({ argv: [arg], cwd });
    registry.defineProgram({ configFile: true, responseFiles: true });
    registry.defineConfig(spec);
    registry.defineConfig(field(z.record(z.string(), z.array(z.int())).optional()));
    const { success, error } = registry.safeParse();
    outcomes.add(`${arg} ${success}`);
    expect(success || error instanceof UsageError).toBe(true);
  });
  fc.assert(property, { ...SEEDED, numRuns: 2000 });
  expect(outcomes.size).toBe(4);
});
