import { expect, test } from "vitest";
import { toMan, toMarkdown } from "zargs-ts/docs";
import { app, failure } from "../support.js";

const options = {
  program: { usage: "<task>", footer: "See:\n  the manual" },
  commands: [
    { name: "old", usage: "[-x] <from>", footer: "Going away.", examples: ["app old here"], deprecated: "use new" },
    { name: "exec", passThrough: true },
  ],
};

test("usage, footer and examples belong to the page of the program or the command that has them", () => {
  const [top, old, exec] = ["-h", "old -h", "exec -h"].map((argv) => failure([], argv, options).text);
  expect(top).toMatch(/^Usage: app <task>\n.*old +\(deprecated: use new\).*See:\n {2}the manual\n$/s);
  expect(old).toMatch(/^Usage: app old \[-x\] <from>\n.*Examples:\n {2}app old here\n\nGoing away.\n$/s);
  expect(exec).toMatch(/^Usage: app exec \[options\] \[args...\]\n/);
  expect(exec).not.toContain("the manual");
});

test("describe() and the generated docs have them too", () => {
  const description = app([], "", options).describe();
  expect(description).toMatchObject({ ...options.program, commands: options.commands });
  for (const text of [toMarkdown(description), toMan(description)]) {
    for (const part of ["<task>", "the manual", "Going away", "app old here", "use new"]) expect(text).toContain(part);
  }
});

test("a deprecated command runs, and warns once", async () => {
  const { run, warnings } = app([], "old", options);
  expect([await run(), await run(), warnings]).toEqual(["old", "old", ['the command "old" is deprecated: use new']]);
});
