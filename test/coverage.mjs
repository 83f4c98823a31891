// Reports the lines of src/ that the library's tests never run, in their own process or in a child.
// It builds without minifying, so that the source map is exact, and restores the ordinary build afterwards.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const profiles = mkdtempSync(join(tmpdir(), "zargs-coverage-"));
const run = (command, args, env) => execFileSync(command, args, { stdio: "inherit", env: { ...process.env, ...env } });
try {
  run("npm", ["run", "build"], { READABLE_BUILD: "1" });
  run("npx", ["vitest", "run", "--project", "library"], { NODE_V8_COVERAGE: profiles });
  const sources = ["--include", "src/**", "--exclude-after-remap", "--merge-async"];
  run("npx", ["c8", "report", "--temp-directory", profiles, "--reporter", "text", "--skip-full", ...sources]);
} finally {
  rmSync(profiles, { recursive: true });
  run("npx", ["tsup"]);
}
