// Preloaded into a service. Each of its waits of five seconds takes a hundredth as long, and is logged.
import { syncBuiltinESMExports } from "node:module";
import timers from "node:timers/promises";

const { setTimeout } = timers;
timers.setTimeout = (ms, ...others) => {
  if (ms !== 5000) return setTimeout(ms, ...others);
  process.stderr.write("waiting 5 s\n");
  return setTimeout(ms / 100, ...others);
};
syncBuiltinESMExports();
