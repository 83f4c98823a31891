// How data gets from one thread to the workers that it starts, also when a pool or a logger starts them.

const KEY = "zargs-ts.inherited";

function workerThreads(): typeof import("node:worker_threads") {
  return process.getBuiltinModule("node:worker_threads");
}

/** Loading `node:worker_threads` takes some milliseconds. In a worker, the runtime marks the calls that it disables. */
function isWorkerThread(): boolean {
  return (process.abort as { disabled?: boolean }).disabled === true;
}

/** The runtime clones this data at each `new Worker`, which calls the getter. */
export function shareWithWorkers(describe: (() => unknown) | undefined): void {
  const data = describe && Object.defineProperty({}, "current", { enumerable: true, get: describe });
  workerThreads().setEnvironmentData(KEY, data as object);
}

/** What the thread that started this one has shared, if this is a worker. */
export function sharedByParent(): unknown {
  if (!isWorkerThread()) return undefined;
  return (workerThreads().getEnvironmentData(KEY) as { current?: unknown } | undefined)?.current;
}
