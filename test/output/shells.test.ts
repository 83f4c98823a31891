// Presses Tab in the real shells, then Enter, and looks at the argv that the program gets.
import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROOT, writeFiles } from "../support.js";
import { available, openTerminal } from "../terminal.js";

const NASTY = "$(touch pwned)`touch pwned`'q\"*!x";

const FILES = {
  "package.json": '{"type":"module"}',
  "bin/app": `#!/usr/bin/env node
import { renameSync, writeFileSync } from "node:fs";
import { defineCommand, defineConfig, defineProgram, parse, run } from "zargs-ts";
if (!process.argv[2]?.startsWith("--completion")) {
  writeFileSync("argv.tmp", JSON.stringify(process.argv.slice(2)));
  renameSync("argv.tmp", "argv.json");
  process.exit();
}
if (process.argv[2].includes("query")) console.log("a module that prints as it loads");
defineProgram({ name: "app", completion: true, configFile: { search: ["broken.json"] } });
defineConfig({
  defaults: { mode: "a:b", report: [], input: "", branch: "", token: "", size: 0, quiet: false },
  meta: {
    mode: { choices: ["a:b", "c d", ${JSON.stringify(`n${NASTY}`)}, "été"], help: "Pick a mode" },
    report: { choices: ["energy", "momentum"] },
    input: { path: true, short: "i" },
    branch: { complete: async (prefix) => new Promise((done) => setTimeout(done, 20, ["main", "feature/x"])) },
    token: { required: true },
    size: { help: ${JSON.stringify(NASTY)} },
    quiet: { hidden: true },
  },
});
defineCommand({ name: "serve", description: "Serve files", load: () => import("../serve.js") });
if (process.env.SYNC) parse(); else await run();
writeFileSync("pwned", "");`,
  "serve.js": `import { writeFileSync } from "node:fs";
import { defineConfig } from "zargs-ts";
defineConfig({ commands: ["serve"], defaults: { watch: false } }).get();
export default () => writeFileSync("pwned", "");`,
  "broken.json": "{",
  "my file.txt": "",
};

const SHELLS = {
  bash: [["bash", "--norc", "--noprofile"], 'eval "$(app --completion bash)"'],
  zsh: [["zsh", "-f"], 'autoload -U compinit; compinit -u -D; eval "$(app --completion zsh)"'],
  fish: [["fish", "--no-config"], "set fish_autosuggestion_enabled 0; app --completion fish | source"],
};

for (const [shell, [command, setUp]] of Object.entries(SHELLS)) {
  describe.skipIf(!available("tmux", shell))(shell, () => {
    let cwd = "";
    let terminal = null;
    let marks = 0;

    async function settle(line = "true") {
      terminal.type(`${line}; clear; echo ready${++marks}.`);
      terminal.press("Enter");
      await terminal.waitFor(new RegExp(`^ready${marks}\\.$`, "m"));
    }

    async function completed(typed) {
      await settle();
      const result = join(cwd, "argv.json");
      rmSync(result, { force: true });
      terminal.type(`app ${typed}`);
      terminal.press("Tab", "Enter");
      await expect.poll(() => existsSync(result) || terminal.screen(), { timeout: 10_000, interval: 30 }).toBe(true);
      expect(terminal.screen()).not.toMatch(/error|required|expected|broken|prints as/i);
      expect(existsSync(join(cwd, "pwned"))).toBe(false);
      return JSON.parse(readFileSync(result, "utf8"));
    }

    beforeAll(async () => {
      cwd = mkdtempSync(join(tmpdir(), "zargs-"));
      writeFiles(cwd, FILES);
      chmodSync(join(cwd, "bin/app"), 0o755);
      mkdirSync(join(cwd, "node_modules"));
      symlinkSync(ROOT, join(cwd, "node_modules/zargs-ts"));
      terminal = openTerminal(command, {
        cwd,
        env: { HOME: cwd, HISTFILE: "/dev/null", PATH: `${cwd}/bin:${dirname(process.execPath)}:${process.env.PATH}` },
      });
      await settle(setUp);
    }, 60_000);

    afterAll(() => {
      terminal?.close();
      rmSync(cwd, { recursive: true, force: true, maxRetries: 5 });
    });

    test.each([
      ["--mo", ["--mode"]],
      ["--mode=a", ["--mode=a:b"]],
      ["--mode a:", ["--mode", "a:b"]],
      ["--mode c", ["--mode", "c d"]],
      ["--mode=c\\ ", ["--mode=c d"]],
      ['--mode "c ', ["--mode", "c d"]],
      ["--mode é", ["--mode", "été"]],
      ["--mode n", ["--mode", `n${NASTY}`]],
      ["--mode 'n", ["--mode", `n${NASTY}`]],
      ['--mode "n', ["--mode", `n${NASTY}`]],
      ["--report energy,mo", ["--report", "energy,momentum"]],
      ["--input my", ["--input", "my file.txt"]],
      ["--input=my", ["--input=my file.txt"]],
      ["-i my\\ f", ["-i", "my file.txt"]],
      ["se", ["serve"]],
      ["serve --wa", ["serve", "--watch"]],
      ["--branch fe", ["--branch", "feature/x"]],
      ["--size bad --token 'a b' --mo", ["--size", "bad", "--token", "a b", "--mode"]],
      ["--token my", ["--token", "my"]],
      ["--qu", ["--qu"]],
    ])("%s<Tab> gives %j", async (typed, expected) => {
      expect(await completed(typed)).toEqual(expected);
    });

    test("an async completer also works under parse()", async () => {
      await settle("export SYNC=1");
      expect(await completed("--branch ma")).toEqual(["--branch", "main"]);
      await settle("export SYNC=");
    });

    test.skipIf(shell === "bash")("each flag has its help beside it, as text", async () => {
      await settle();
      terminal.type("app --");
      terminal.press("Tab");
      await terminal.waitFor(/--mode .*Pick a mode/);
      expect(terminal.screen()).toContain(NASTY);
      expect(existsSync(join(cwd, "pwned"))).toBe(false);
    });
  });
}
