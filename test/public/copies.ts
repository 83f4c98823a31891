import { readFileSync } from "node:fs";
import { join } from "node:path";
import { node, project, ROOT, words } from "../support.js";

export const RELEASES = ["c5bef02", "98a79b8", "43ebad2", "1dce7c8"];

/** Runs `body` with two copies of the package, each a release or "current". `owner` has made the default registry. */
export function withBoth([owner, guest], body, argv, files) {
  const builds = RELEASES.map((name) => [
    `${name}.mjs`,
    readFileSync(join(ROOT, `test/fixtures/released/${name}.mjs`)),
  ]);
  const specifier = (name) => (name === "current" ? "zargs-ts" : `./${name}.mjs`);
  const source = `import * as z from "zod";
import * as owner from "${specifier(owner)}";
import * as guest from "${specifier(guest)}";
owner.defineProgram({ name: "app" });
${body}`;
  return node(["app.js", ...words(argv)], {
    cwd: project({ ...Object.fromEntries(builds), "app.js": source, ...files }),
  });
}
