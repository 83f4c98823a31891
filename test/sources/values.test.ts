// Values from files, loaders and variables that are easy to misread.
import { expect, test } from "vitest";
import * as z from "zod";
import { app, failure, field, issue, values } from "../support.js";

const inFile = (data, more) => ({
  files: { c: JSON.stringify(data) },
  program: { configFile: { search: ["c"] }, printConfig: true },
  ...more,
});
const loader = (load) => ({ program: { configFile: { loader: load } } });
const texts = z.record(z.string(), z.string());

test("a file's number stays a number beside a boolean", () => {
  expect([0, 1, true].map((x) => values(field(z.boolean().or(z.number())), "", inFile({ x })).x)).toEqual([0, 1, true]);
  expect(values(field(z.boolean().or(z.literal(1))), "", inFile({ x: 1 })).x).toBe(1);
  expect(issue(field(z.boolean().or(z.number().min(5))), "", inFile({ x: 1 })).code).toBe("invalid-value");
});

test("one command's JSON flag and another's nested object can have one key", () => {
  const nested = { commands: ["b"], defaults: { db: { host: "" } } };
  const json = { commands: ["a"], defaults: { db: null }, meta: { db: { json: true } } };
  const options = inFile({ db: { host: "x" } }, { commands: ["a", "b"] });
  expect(values([nested, json], "b", options)).toEqual({ db: { host: "x" } });
  expect(values([json, nested], "a", options)).toEqual({ db: { host: "x" } });
});

test("a record splits its pairs only at a separator that is set", () => {
  expect(values(field(texts, { separator: "," }), ["--x", "a=1,2, b={c,d=3}"]).x).toEqual({ a: "1,2", b: "{c,d=3}" });
  expect(values(field(texts), "--x a=1,b=2").x).toEqual({ a: "1,b=2" });
});

test("bytes in .env that are not UTF-8 matter only in a value that is used", () => {
  const files = { ".env": Buffer.from("# Köln\nCITY=Köln\nA_PORT=5\nA_HOST=Köln", "latin1") };
  const options = { files, program: { envPrefix: "A", envFiles: [".env"] } };
  expect(values({ defaults: { port: 1, host: "" } }, "--host h", options)).toEqual({ port: 5, host: "h" });
});

test.each(["export default { n: 2 }; export const other = 3;", "export const n = 2;"])(
  "a loader may give the module %s",
  async (source) => {
    const config = await import(`data:text/javascript,${source}`);
    expect(
      values(
        { defaults: { n: 1 } },
        "",
        loader(() => ({ config, filepath: "c.js" })),
      ).n,
    ).toBe(2);
  },
);

test("a compiled module gives its default, and a plain object keeps that key", () => {
  const gives = (config) =>
    values(
      { defaults: { default: 0 } },
      "",
      loader(() => ({ config, filepath: "c.js" })),
    ).default;
  expect([gives({ __esModule: true, default: { default: 2 } }), gives({ default: 3 })]).toEqual([2, 3]);
});

test("a loader's error names the file that its message starts with", () => {
  const load = () => {
    throw new SyntaxError("/srv/app/package.json: Bad token");
  };
  expect(issue({ defaults: {} }, "", loader(load)).message).toBe("/srv/app/package.json: cannot be parsed: Bad token");
});

test("a printed config warns of each given value that it leaves out", () => {
  const spec = {
    defaults: { extra: {}, none: null, cmd: "", key: "" },
    meta: { extra: { json: true }, none: { json: true }, key: { secret: true, short: "k" } },
  };
  const print = (...argv) => {
    const { safeParse, warnings } = app(spec, [...argv, "--print-config=json"], inFile({}));
    return { config: JSON.parse(safeParse().error.text), warnings };
  };
  expect(print("--extra=null", "--none=null", "--cmd=a --key=s3cret")).toEqual({
    config: {},
    warnings: [expect.stringMatching(/^--extra is left out/), expect.stringMatching(/^--cmd is left out/)],
  });
  expect(print("--cmd=sort -k 2")).toEqual({ config: { extra: {}, cmd: "sort -k 2" }, warnings: [] });
});

test("a missing word is traced to the flag that took it", () => {
  const spec = {
    defaults: { file: "", tags: [] },
    meta: { file: { positional: true, required: true }, tags: { greedy: true } },
  };
  expect(issue(spec, "--tags a b f.txt").message).toContain("--tags took the words after it");
  expect(issue(spec, "--tags a").message).toBe("<file> is required");
  expect(issue([], "--zz build", { commands: ["build"], program: { allowUnknown: true } }).message).toContain(
    "--zz took the word",
  );
  expect(failure(spec, "@acme/kit", { program: { responseFiles: true } }).message).toContain("put -- before it");
});
