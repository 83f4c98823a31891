// What Windows does differently, and the other systems must not.
import { expect, test } from "vitest";
import { flag } from "zargs-ts";
import { app, issue, node, project } from "../support.js";

test("quotes, backslashes, a lone ~ and the case of a variable mean nothing special", () => {
  const defaults = { dirs: flag([], { path: true }), note: "", port: 0 };
  const argv = ["--dirs", 'a" b,~,~\\x', "--note", 'C:\\a" b'];
  const { parse, config, warnings } = app({ defaults }, argv, {
    program: { envPrefix: "A" },
    env: { a_port: "1", a_prot: "1" },
  });
  expect([parse(config), warnings]).toEqual([{ dirs: ['a" b', "~", "~\\x"], note: 'C:\\a" b', port: 0 }, []]);
  expect(issue({ defaults }, ["--note=", "50% off"]).message).toContain("type --note='50% off'");
});

test("the program's name is its file's, whatever package.json says", () => {
  const files = { "package.json": '{"bin": {"tool": "index.js"}}', "index.js": 'require("zargs-ts").parse();' };
  expect(node(["index.js", "--help"], { cwd: project(files) }).stdout).toMatch(/^Usage: index /);
});
