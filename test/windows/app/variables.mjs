import assert from "node:assert/strict";
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { defineProgram, parse } from "zargs-ts";
import { outcome, write } from "./support.mjs";

const read = (env, more) => outcome({ port: 0 }, [], { envPrefix: "APP", env, ...more });
assert.deepEqual([read({ app_port: "1" }).data, read({ app_port: "1" }).warnings], [{ port: 1 }, []]);
assert.equal(read({ app_port: "1", APP_PORT: "2", App_Port: "3" }).data.port, 2);
assert.match(read({ app_prot: "1" }).warnings.join(), /APP_PROT.*did you mean APP_PORT/);
assert.deepEqual(read({ app_port: "1", APP_PROT: "2" }).warnings, []);

write({ "lower.env": "app_port=1" });
assert.equal(read({}, { envFiles: ["lower.env"] }).data.port, 0);

process.env.app_size = "7";
defineProgram({ envPrefix: "APP", workers: true });
parse();
const source = `require("worker_threads").parentPort.postMessage(require("zargs-ts").defineConfig({ defaults: { size: 0 } }).get())`;
assert.deepEqual(await once(new Worker(source, { eval: true }), "message"), [{ size: 7 }]);
