// The recipes whose point a transcript cannot show: a terminal, a signal or a Tab.
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { transformSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { start } from "../process.mjs";
import { exec, project, ROOT } from "../support.js";
import { available, openTerminal } from "../terminal.js";
import { blocksOf } from "./pages.mjs";

const BLOCKS = blocksOf(readFileSync(join(ROOT, "docs/recipes.md"), "utf8"));

/** A project that has the recipe `name.ts` as `name.js`. */
function projectOf(name, edit = (code) => code, files = {}) {
  const { code } = BLOCKS.find(({ file }) => file === `${name}.ts`);
  return project({ [`${name}.js`]: transformSync(edit(code), { loader: "ts" }).code, ...files }, ["@inquirer/prompts"]);
}

test.skipIf(!available("tmux")).each([
  ["init", "", ["site", "Enter"], /Creating site\nstatus 0/],
  ["init", "", ["C-c"], /Project name\?\s+status 130/],
  ["wipe", "all", ["y", "Enter"], /\] y\nWiped\nstatus 0/],
  ["wipe", "all", ["Enter"], /\]\s+Kept\nstatus 0/],
  ["wipe", "all", ["C-d"], /\]\s+Kept\nstatus 0/],
  ["wipe", "all", ["C-c"], /\]\s+Kept\nstatus 130/],
])("the question of %s %s takes %j", async (name, argv, keys, ending) => {
  const line = `"$0" ${name}.js ${argv}; echo status $?; sleep 60`;
  const terminal = openTerminal(["sh", "-c", line, process.execPath], { cwd: projectOf(name) });
  onTestFinished(terminal.close);
  await terminal.waitFor(/\?/);
  terminal.press(...keys);
  await terminal.waitFor(ending);
});

test("the server answers, and closes on SIGTERM", async () => {
  const cwd = projectOf("web");
  const { child, printed, ended } = start(process.execPath, ["web.js", "serve", "--port=0"], { cwd, env: {} });
  const [, port] = await printed(/port: (\d+)/);
  expect(await (await fetch(`http://127.0.0.1:${port}`)).text()).toBe("hello");
  child.kill("SIGTERM");
  expect(await ended).toEqual({ end: "SIGTERM", stdout: expect.stringMatching(/\nclosed\n$/), stderr: "" });
});

test("with exit statuses of one's own, Ctrl-C still cleans up", async () => {
  const waiting = `import { setTimeout } from "node:timers/promises";
    import { abortSignal } from "zargs-ts";
    defineCommand({ name: "wait", run: () => (console.log("waiting"), setTimeout(60_000, null, { signal: abortSignal() })) });`;
  const cwd = projectOf("stars", (code) => code.replace("await run();", `${waiting}\n$&`));
  const { child, printed, ended } = start(process.execPath, ["stars.js", "wait"], { cwd, env: {} });
  await printed(/waiting/);
  child.kill("SIGINT");
  expect(await ended).toEqual({ end: "SIGINT", stdout: "waiting\ncleaning up\n", stderr: "" });
});

test("external commands and aliases are completed, and an external one's status is passed on", () => {
  const files = {
    "bin/hub": `#!/bin/sh\nexec "${process.execPath}" hub.js "$@"\n`,
    "bin/hub-lint": "#!/bin/sh\nexit 7\n",
  };
  const cwd = projectOf("hub", undefined, files);
  for (const name of Object.keys(files)) chmodSync(join(cwd, name), 0o755);
  const bash = (script) =>
    exec("bash", ["-c", script], { cwd, env: { PATH: [join(cwd, "bin"), process.env.PATH].join(delimiter) } });
  const { stdout } = bash(`eval "$(hub --completion bash)"
    COMP_LINE="hub " COMP_POINT=4 COMP_WORDS=(hub "") COMP_CWORD=1
    $(complete -p hub | grep -o '_[a-z_]*' | head -n 1) hub "" hub 2> /dev/null; echo "\${COMPREPLY[*]}"`);
  expect(stdout.split(/\s+/)).toEqual(expect.arrayContaining(["list", "lint", "closed"]));
  expect(bash("hub lint").status).toBe(7);
});
