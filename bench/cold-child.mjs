// Times one program's import, declaration and parse, inside a fresh process.
import { check, PROGRAMS } from "./programs.mjs";

const name = process.env.PROGRAM;
const { load, declare, isAsync } = PROGRAMS[name];
const require = PROGRAMS[name].require && process.getBuiltinModule("node:module").createRequire(import.meta.url);
const argv = process.argv.slice(2);
const times = [performance.now()];
const packages = [];
for (const specifier of load) {
  packages.push(require ? require(specifier) : await import(specifier));
  times.push(performance.now());
}
const result = declare(...packages)(argv);
const values = isAsync ? await result : result;
const end = performance.now();
check(name, values);
console.log(JSON.stringify({ total: end - times[0], first: times[1] - times[0], others: times.at(-1) - times[1] }));
