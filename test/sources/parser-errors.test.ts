import { parse as parseToml } from "smol-toml";
import { expect, test } from "vitest";
import YAML from "yaml";
import { issue } from "../support.js";

const program = { configFile: { parsers: { ".yaml": YAML.parse, ".toml": parseToml, ".strict": JSON.parse } } };
const messageOf = (name, text) => issue([], `--config ${name}`, { program, files: { [name]: text } }).message;

test.each([
  ["c.toml", "port = 1\ntoken = hunter\n", "c.toml:2: cannot be parsed: Invalid TOML document: invalid value"],
  ["c.yaml", 'a: 1\ntoken: "hunter\n', 'c.yaml:3: cannot be parsed: Missing closing "quote'],
  [
    "c.yaml",
    "token: [hunter\nb: 1\n",
    "c.yaml:2: cannot be parsed: Flow sequence in block collection must be sufficiently indented and end with a ]",
  ],
  ["c.yaml", "a: 1\na: hunter\n", "c.yaml:2: cannot be parsed: Map keys must be unique"],
  ["c.yaml", "token: @hunter\n", "c.yaml:1: cannot be parsed: Plain value cannot start with reserved character @"],
  [
    "c.yaml",
    "token: *abc\n",
    "c.yaml: cannot be parsed: Unresolved alias (the anchor must be set before the alias): …",
  ],
  [
    "c.strict",
    '{\n"a": 1\n"token": "hunter"}',
    "c.strict:3: cannot be parsed: Expected ',' or '}' after property value in JSON",
  ],
])("%s: %j", (name, text, message) => {
  expect(messageOf(name, text)).toBe(message);
});

test.each([
  ["c.strict", '{"token": my cat hunter2 is}'],
  ["c.yaml", "token: |hunter2\n  a\n"],
  ["c.yaml", "token: 'a' hunter2\n"],
  ["c.yaml", "token: !a!hunter2 b\n"],
  ["c.toml", 'token = "hunter2\n'],
])("%s: %j is not quoted", (name, text) => {
  expect(messageOf(name, text)).toMatch(/^c\.\w+(:\d+)?: cannot be parsed: (?!.*(hunt|cat))/);
});
