import assert from "node:assert/strict";
import { typed, write } from "./support.mjs";

const script = 'require("zargs-ts").parse({ defaults: {} });';
let count = 0;
for (const [manifest, name] of [
  ['{"bin": {"other": "dist/other.js", "tool": "./DIST/index.js", "t": "dist/index.js"}}', "tool"],
  ['\ufeff{"name": "@acme/hub", "bin": "dist/index.js"}', "hub"],
  ['{"name": "hub", "bin": {"other": "dist/other.js"}}', "index"],
  ['{"name": "hub"}', "index"],
  ["{", "index"],
]) {
  const home = `node_modules\\tool${++count}`;
  write({
    [`${home}\\package.json`]: manifest,
    [`${home}\\dist\\package.json`]: "{}",
    [`${home}\\dist\\index.js`]: script,
  });
  assert.equal(typed(`${home}\\dist\\index.js --help`).stdout.split(" ")[1], name, manifest);
}
