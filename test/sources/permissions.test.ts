// Node's permission model, with the package readable and the working folder not.
import { join } from "node:path";
import { expect, test } from "vitest";
import { folder, node, ROOT } from "../support.js";

const FLAG = process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission";

function outcome(argv, program, env) {
  const cwd = folder({ c: '{"port": 2}', r: "--port=3", ".env": "A_PORT=4", t: "k", "c.js": "", instal: "" });
  const source = `const r = require("zargs-ts").createRegistry(${JSON.stringify({ argv, env, cwd })});
r.defineProgram({ envPrefix: "A", responseFiles: true, secretFiles: true, ${program} });
r.defineCommand({ name: "dev", default: true, defaults: { root: "" }, meta: { root: { positional: true } }, run() {} });
r.defineCommand({ name: "install", run() {} });
const { data, error } = r.safeParse(r.defineConfig({ defaults: { port: 1, key: "" }, meta: { key: { secret: true } } }));
console.log(data?.port ?? error.issues.map(({ code, message }) => code + " " + message).join());`;
  const { stdout, stderr } = node([FLAG, `--allow-fs-read=${join(ROOT, "*")}`, "-e", source], { cwd: ROOT });
  return stdout.trim() || stderr;
}

test.each([
  [[], 'configFile: { search: ["c", "~/c"] }, envFiles: [".env"]'],
  [[], 'configFile: { loader: () => ({ config: undefined, filepath: "c.js" }) }'],
  [["instal"], ""],
])("a file that is only looked for is skipped: %j %s", (argv, program) => {
  expect(outcome(argv, program)).toBe("1");
});

test.each([
  [["--config", "c"], "configFile: true"],
  [["--config", "c"], "configFile: { loader: (file) => require('fs').readFileSync(file) }"],
  [["--config", "c"], "configFile: { loader() {} }"],
  [["@r"], ""],
  [[], "", { A_KEY_FILE: "t" }],
])("a file that is named is an error: %j %s", (argv, program, env) => {
  expect(outcome(argv, program, env)).toMatch(/^config-file .*add it to --allow-fs-read$/);
});
