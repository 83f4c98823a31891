// Vitest's global set-up. Making an embedded database takes seconds and copying one does not, so the tests share a model.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launch } from "./process.mjs";

export default async function setUp(project) {
  const home = mkdtempSync(join(tmpdir(), "nbody-data-"));
  const maker = launch(["keys", "list", "--data-dir", "model"], { cwd: home });
  if (await maker.exited) throw new Error(maker.log);
  project.provide("modelDatabase", join(home, "model"));
  return () => rmSync(home, { recursive: true });
}
