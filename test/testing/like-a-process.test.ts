// Each program runs under `runCli` and as a real process, with the same stdin, and must end the same way.
import { expect, test } from "vitest";
import { node, project } from "../support.js";

const PROGRAMS = {
  "text from stdin": "console.log(JSON.stringify([await text(process.stdin), !!process.stdin.isTTY]))",
  "bytes from stdin": 'for await (const chunk of stdin) process.stdout.write(chunk.toString("hex"))',
  "lines from readline": "for await (const line of createInterface({ input: process.stdin })) console.log(line.length)",
  "events of stdin": 'process.stdin.setEncoding("utf8").on("data", console.log).on("end", () => console.error("end"))',
  "stdin piped to stdout": "await pipeline(process.stdin, process.stdout)",
  "an answer":
    'const rl = createInterface(process.stdin, process.stdout); rl.question("? ", (a) => (console.log(a), rl.close()))',
  "a warning and a bad value": "parse({ defaults: { n: flag(1, { max: 1, deprecated: 'soon' }) } })",
  help: 'reset({ argv: ["-h"] }); parse()',
  "fail() after output": 'console.log("a"); fail("no", { exitCode: 4 })',
  "exit() in a timer": "await new Promise(() => setTimeout(() => process.exit(6)))",
  exitCode: "process.exitCode = 5",
  "a crash": 'console.log("a"); throw new Error("boom")',
  "a forgotten await": 'console.log("a"); Promise.reject(new Error("boom"))',
  "a rejection that is handled later in the same turn":
    'const p = Promise.reject(new Error("x")); await null; p.catch(() => {})',
};
const INPUTS = ["", "é\r\nlast"];

const HEAD = `import { stdin } from "node:process";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { defineProgram, fail, flag, parse, reset } from "zargs-ts";
defineProgram({ name: "app" });
`;
const INSIDE = `import { runCli } from "zargs-ts/testing";
import main from "./main.js";
console.log(JSON.stringify(await runCli(["--n=2"], { main, stdin: process.env.INPUT || undefined })));`;

test.each(Object.entries(PROGRAMS))("%s", (_, body) => {
  const cwd = project({
    "main.js": `${HEAD}export default async function () { ${body}; }`,
    "real.js": 'import main from "./main.js"; await main();',
    "inside.js": INSIDE,
  });
  // Node and runCli lay a stack out differently.
  const withoutStack = (stderr) => /^Error: .*/m.exec(stderr)?.[0] ?? stderr;
  for (const input of /stdin/.test(body) ? INPUTS : [""]) {
    const real = node(["real.js", "--n=2"], { cwd, input });
    const { stdout, stderr, exitCode } = JSON.parse(
      node(["inside.js"], { cwd, env: { INPUT: input }, input: "not this" }).stdout,
    );
    expect([exitCode, stdout, withoutStack(stderr)]).toEqual([real.status, real.stdout, withoutStack(real.stderr)]);
  }
});
