import { writeFileSync } from "node:fs";
import { join } from "node:path";
import dotenv from "dotenv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createRegistry } from "zargs-ts";
import { toMarkdown } from "zargs-ts/docs";
import { app, caught, failure, folder, issue, SEEDED, utf16, values } from "../support.js";

const spec = { defaults: { port: 80, host: "h" } };
const program = { envPrefix: "APP", envFiles: [".env", ".env.local"], printConfig: true };
const files = { ".env": "APP_PORT=1\nAPP_HOST=a\n", ".env.local": "\nAPP_PORT=2\n" };

test("a later file wins, a real variable wins over all, and the process's variables stay as they are", () => {
  const env = { APP_PORT: "" };
  const { config } = app(spec, "", { program, files, env });
  expect(config.get()).toEqual({ port: 2, host: "a" });
  expect(config.sources().port).toEqual({ kind: "env", name: "APP_PORT", file: ".env.local" });
  expect([env, process.env.APP_HOST]).toEqual([{ APP_PORT: "" }, undefined]);
  expect(values(spec, "", { program, files, env: { APP_PORT: "3" } }).port).toBe(3);
  expect(values(spec, "", { program, files: { ...files, ".env.local": "APP_PORT=" } }).port).toBe(80);
});

test("that holds across the variables of a shared flag, and a file of them beats a config file", () => {
  const specs = [spec, { defaults: { port: 80 }, meta: { port: { env: "PORT" } } }];
  expect(values(specs, "", { program, files: { ".env": "PORT=1" }, env: { APP_PORT: "3" } }).port).toBe(3);
  expect(values(specs, "", { program, files: { ...files, ".env": "PORT=1" } }).port).toBe(2);
  const options = { program: { ...program, configFile: true }, files: { ...files, c: '{"port":9}' } };
  expect(values(spec, "--config c", options).port).toBe(2);
});

test("a missing file, or a folder, is skipped", () => {
  expect(values(spec, "", { program, files: { ".env/bin/python": "" } }).port).toBe(80);
});

test.each([
  ["a mark and CRLF", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["UTF-16", (text) => utf16(text.replaceAll("\n", "\r\n"))],
  ["UTF-16, big-endian with no mark", (text) => utf16(text, { big: true, mark: false })],
])("a file saved with %s reads like a clean one", (_, save) => {
  const text = 'APP_PORT=1 \n  # note\nAPP_HOST="é\nb"\n';
  expect(values(spec, "", { program, files: { ".env": save(text) } })).toEqual({ port: 1, host: "é\nb" });
});

test.each([
  ["\nAPP_PORT=x", "invalid-value", '.env:2: APP_PORT: expected a number, got "x"'],
  [Buffer.from("A=1\nAPP_HOST=é", "latin1"), "config-file", ".env:2: is not UTF-8 or UTF-16 text; save it as UTF-8"],
  ["#".repeat(16 * 1024 * 1024 + 1), "limit", ".env: is larger than the limit of 16 MiB"],
])("an error names the file (%#)", (content, code, message) => {
  expect(issue(spec, "", { program, files: { ".env": content } })).toMatchObject({ code, message });
});

test("the files are in the printed config, help and docs, and cannot be set after a read", () => {
  expect(failure(spec, "--print-config", { program, files }).text).toContain("env APP_PORT in .env.local:2");
  const { help, describe } = app(spec, "", { program });
  for (const text of [help(), toMarkdown(describe())]) expect(text).toContain("read from .env, .env.local");
  expect(caught(() => app(spec, "", { early: true }).defineProgram({ envFiles: [".env"] })).code).toBe(
    "invalid-definition",
  );
});

test("a file reads as it does with dotenv", () => {
  const names = ["A", "B", "c.d-e", "export"];
  const atom = fc.constantFrom(..."\"'`#=: \t\né$\\", "\\n", "\\r", '\\"', "\r\n", "x", "two words", "A=", "\nB=");
  const text = fc.array(atom, { maxLength: 5 }).map((atoms) => atoms.join(""));
  const value = fc.oneof(
    text,
    fc.tuple(fc.constantFrom(..."\"'`"), text).map(([quote, inner]) => quote + inner + quote),
  );
  const line = fc.tuple(
    fc.constantFrom("", "", "  ", "export ", "# ", "  # "),
    fc.constantFrom(...names),
    fc.constantFrom("=", "=", " = ", ": ", ":", " "),
    value,
    fc.constantFrom("", "", " ", " # it's a note", "#"),
  );
  const cwd = folder();
  const defaults = Object.fromEntries(names.map((_, i) => [`v${i}`, ""]));
  const meta = Object.fromEntries(names.map((env, i) => [`v${i}`, { env }]));
  const property = fc.property(fc.array(line, { maxLength: 5 }), (lines) => {
    const content = lines.map((parts) => parts.join("")).join("\n");
    writeFileSync(join(cwd, ".env"), content);
    const registry = createRegistry({ cwd });
    registry.defineProgram({ envFiles: [".env"] });
    const expected = dotenv.parse(content);
    expect(Object.values(registry.defineConfig({ defaults, meta }).get())).toEqual(
      names.map((name) => expected[name] ?? ""),
    );
  });
  fc.assert(property, { ...SEEDED, numRuns: 5000 });
});

test("a path in which an escape made a control character is an error that gives the cure", () => {
  const paths = { defaults: { out: "", dirs: [], note: "" }, meta: { out: { path: true }, dirs: { path: true } } };
  const dotEnv = (line) => ({ program, files: { ".env": line } });
  expect(issue(paths, "", dotEnv(String.raw`APP_OUT="C:\new"`)).message).toMatch(/^.env:1: APP_OUT: .*single quotes/);
  expect(issue(paths, "", { program, env: { APP_DIRS: String.raw`["C:\temp"]` } }).message).toMatch(/doubled/);
  expect(issue(paths, "", dotEnv(String.raw`APP_DIRS='["C:\temp"]'`)).message).toMatch(/doubled/);
  expect(values(paths, "", dotEnv(`APP_OUT='C:\\new'\nAPP_NOTE="a\\nb"`))).toMatchObject({
    out: "C:\\new",
    note: "a\nb",
  });
  expect(values(paths, "", { program, env: { APP_OUT: "a\tb" } }).out).toBe("a\tb");
});
