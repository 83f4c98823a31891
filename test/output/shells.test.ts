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
  defaults: { mode: "a:b", report: [], input: "", files: [], branch: "", token: "", size: 0, quiet: false },
  meta: {
    mode: { choices: ["a:b", "c d", ${JSON.stringify(`n${NASTY}`)}, "été"], help: "Pick a mode" },
    report: { choices: ["energy", "momentum"] },
    input: { path: true, short: "i" },
    files: { path: true, short: "f" },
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
  "alpha.txt": "",
  "report.txt": "",
  "documents/deep.txt": "",
};

const BASH = ["bash", "--norc", "--noprofile"];
const FOR_BASH = `alias short=app fixed='app serve'; eval "$(app --completion bash)"`;
const FOR_ZSH = "alias short=app fixed='app serve'; autoload -U compinit";

const SHELLS = {
  bash: [BASH, FOR_BASH],
  "bash with no compopt, as on macOS": [BASH, `enable -n compopt; ${FOR_BASH}`],
  zsh: [["zsh", "-f"], `${FOR_ZSH}; compinit -u -D; eval "$(app --completion zsh)"`],
  "zsh with the script in fpath": [
    ["zsh", "-f"],
    `${FOR_ZSH}; mkdir fns; app --completion zsh > fns/_app; fpath=($PWD/fns $fpath); compinit -u -D`,
  ],
  fish: [
    ["fish", "--no-config"],
    "set fish_autosuggestion_enabled 0; alias short app; alias fixed 'app serve'; app --completion fish | source",
  ],
};

for (const [title, [command, setUp]] of Object.entries(SHELLS)) {
  const [shell] = command;
  describe.skipIf(!available("tmux", shell))(title, () => {
    let cwd = "";
    let terminal = null;
    let marks = 0;

    async function settle(line = "true") {
      terminal.type(`${line}; clear; echo ready${++marks}.`);
      terminal.press("Enter");
      await terminal.waitFor(new RegExp(`^ready${marks}\\.$`, "m"));
    }

    /** Types the text, with a Tab for each tab in it and one at its end. */
    async function completed(typed, program = "app") {
      await settle();
      const result = join(cwd, "argv.json");
      rmSync(result, { force: true });
      terminal.type(`${program} ${typed}\t\r`);
      await expect.poll(() => existsSync(result) || terminal.screen(), { timeout: 10_000, interval: 30 }).toBe(true);
      // Whatever a shell or the program printed would be a line that is not the mark, the command or a prompt.
      const lines = terminal
        .screen()
        .split("\n")
        .filter((line) => line.trim());
      expect(lines.filter((line) => !/^ready\d+\.$|^\S*( \S+)?[#$%>]( |$)/.test(line))).toEqual([]);
      expect(lines.length).toBeLessThanOrEqual(3);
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
      ["--config al", ["--config", "alpha.txt"]],
      ["--files a.txt,al", ["--files", "a.txt,alpha.txt"]],
      ["--files=a.txt,my", ["--files=a.txt,my file.txt"]],
      ["-fal", ["-falpha.txt"]],
      ["--input doc\t", ["--input", "documents/deep.txt"]],
      ["--input=~/doc\t", [expect.stringMatching(/^--input=(~|\/.*)\/documents\/deep.txt$/)]],
      ["--input ~/al", ["--input", expect.stringMatching(/^\/.*\/alpha.txt$/)]],
      ["--input $HOME/al", ["--input", expect.stringMatching(/^\/.*\/alpha.txt$/)]],
      ["--mo\tc", ["--mode", "c d"]],
      ["2> report.txt --mo", ["--mode"]],
      ["se", ["serve"]],
      ["serve --wa", ["serve", "--watch"]],
      ["--branch fe", ["--branch", "feature/x"]],
      ["--size bad --token 'a b' --mo", ["--size", "bad", "--token", "a b", "--mode"]],
      ["--token my", ["--token", "my"]],
      ["--qu", ["--qu"]],
    ])("%s<Tab> gives %j", async (typed, expected) => {
      expect(await completed(typed)).toEqual(expected);
    });

    test("a redirection takes a file", async () => {
      writeFiles(cwd, { "report.txt": "old" });
      expect(await completed("> rep")).toEqual([]);
      expect(readFileSync(join(cwd, "report.txt"), "utf8")).toBe("");
    });

    test("an alias completes as the command that it stands for", async () => {
      expect(await completed("--mo", "short")).toEqual(["--mode"]);
      expect(await completed("--wa", "fixed")).toEqual(["serve", "--watch"]);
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
