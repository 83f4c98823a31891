import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { expect, onTestFinished } from "vitest";
import { createRegistry } from "zargs-ts";
import * as z from "zod";

export const ROOT = resolve(import.meta.dirname, "..");
export const SEEDED = { seed: 20_240_229 };

export const words = (argv = []) => (Array.isArray(argv) ? argv : argv.split(" ").filter(Boolean));

export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
}

/** A folder with these files, which goes when the test ends. */
export function folder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "zargs-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  writeFiles(root, files);
  return root;
}

/** A folder in which scripts can import the package and these others. */
export function project(files, packages = ["zod"]) {
  const root = folder({ "package.json": '{"type":"module"}', ...files });
  const modules = join(root, "node_modules");
  mkdirSync(modules, { recursive: true });
  symlinkSync(ROOT, join(modules, "zargs-ts"));
  for (const name of packages) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(join(ROOT, "node_modules", name), join(modules, name));
  }
  return root;
}

export function exec(command, args, { env, ...options } = {}) {
  const { PATH, HOME, NODE_V8_COVERAGE } = process.env;
  const { status, stdout, stderr } = spawnSync(command, args, {
    encoding: "utf8",
    maxBuffer: 1e8,
    timeout: 100_000,
    env: { PATH, HOME, NODE_V8_COVERAGE, ...env },
    ...options,
  });
  return { status, stdout, stderr };
}

export const node = (args, options) => exec(process.execPath, args, options);

/** Runs `source` as app.js. */
export function script(source, argv, options) {
  return node(["app.js", ...words(argv)], { cwd: project({ "app.js": source }), ...options });
}

export const example = (name, argv, options) => node([join(ROOT, "examples", name), ...words(argv)], options);

export const has = (command) => exec("sh", ["-c", `command -v ${command}`]).status === 0;

/** Declares the specs in a registry of their own. With `early`, each is read as soon as it is declared. */
export function app(specs, argv, { env, files, program, commands = [], early } = {}) {
  const warnings = [];
  const cwd = files && folder(files);
  const registry = createRegistry({ argv: words(argv), env, cwd, onWarning: (message) => warnings.push(message) });
  registry.defineProgram({ name: "app", ...program });
  for (const command of commands) {
    const spec = typeof command === "string" ? { name: command } : command;
    registry.defineCommand(spec.load ? spec : { run: () => spec.name, ...spec });
  }
  const configs = [specs].flat().map((spec) => {
    const config = registry.defineConfig(spec);
    if (early) config.get();
    return config;
  });
  return { ...registry, configs, config: configs[0], warnings, cwd };
}

/** The first config's values, after the final check. */
export function values(...args) {
  const { parse, config } = app(...args);
  return parse(config);
}

export function caught(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

export const failure = (...args) => caught(() => values(...args));
export const codes = (...args) => failure(...args).issues.map(({ code }) => code);

/** The one issue that the input has. */
export function issue(...args) {
  const error = failure(...args);
  expect(error.issues ?? error).toHaveLength(1);
  return error.issues[0];
}

/** A config with the one field `x`. */
export const field = (schema, meta) => ({ name: "m", schema: z.object({ x: schema }), meta: meta && { x: meta } });

export const utf16 = (text, { big = false, mark = true } = {}) => {
  const bytes = Buffer.from((mark ? "\ufeff" : "") + text, "utf16le");
  return big ? bytes.swap16() : bytes;
};
