// The main thread and its worker, in one file. The worker is given no arguments.
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { defineConfig, defineProgram, parse } from "zargs-ts";

if (isMainThread) defineProgram({ workers: true, configFile: true });
const values = parse(defineConfig({ defaults: { port: 80, name: "" } }));
// The library tells a worker by this mark, so each runtime must have it there and only there.
const report = JSON.stringify([process.abort.disabled === true, values]);

if (isMainThread) new Worker(process.argv[1]).on("message", (inner) => console.log(report, inner));
else parentPort.postMessage(report);
