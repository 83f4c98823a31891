import { setTimeout } from "node:timers/promises";
import { abortSignal, defineCommand, defineHook, defineProgram, fail, flag, run } from "zargs-ts";

defineProgram({ signals: true });
defineCommand({
  name: "show",
  defaults: { dir: flag("", { path: true }), note: "", dryRun: false },
  run: (values) => console.log(JSON.stringify(values)),
});
defineCommand({ name: "deny", run: () => fail("log in first, déjà", { exitCode: 4 }) });
defineCommand({
  name: "crash",
  run() {
    process.stdout.write("a".repeat(1e6));
    throw new Error("boom");
  },
});
defineCommand({
  name: "wait",
  run() {
    process.on("exit", (status) => console.log("exit", status));
    console.log("ready");
    return setTimeout(60_000, 0, { signal: abortSignal() });
  },
});
defineHook({ commands: ["wait"], after: ({ error }) => setTimeout(5).then(() => console.log("after", error.name)) });
await run();
