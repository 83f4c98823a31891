// A real terminal, through tmux.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { exec, has } from "./support.js";

/** Whether the programs are there. It says so if not, since their tests are then skipped. */
export function available(...programs) {
  const missing = programs.filter((program) => !existsSync(program) && !has(program));
  if (missing.length && process.env.REQUIRE_TOOLS) throw new Error(`not installed: ${missing.join(", ")}`);
  if (missing.length) process.stderr.write(`Skipping tests that need ${missing.join(" and ")}: not installed.\n`);
  return !missing.length;
}

export function openTerminal(command, { cwd, env, columns = 200 }) {
  const home = mkdtempSync(join(tmpdir(), "zargs-tmux-"));
  const tmux = (...args) =>
    exec("tmux", ["-u", "-f", "/dev/null", "-S", join(home, "socket"), ...args], { env: { LANG: "C.UTF-8", ...env } });
  const started = tmux("new-session", "-d", "-x", String(columns), "-y", "120", "-c", cwd, ...command);
  if (started.status) throw new Error(started.stderr);
  const screen = (...options) => tmux("capture-pane", "-p", ...options).stdout;
  return {
    screen,
    type: (text) => tmux("send-keys", "-l", "--", text),
    press: (...keys) => tmux("send-keys", ...keys),
    waitFor: (pattern) => vi.waitFor(() => expect(screen()).toMatch(pattern), { timeout: 30_000, interval: 30 }),
    close() {
      tmux("kill-server");
      rmSync(home, { recursive: true, force: true });
    },
  };
}
