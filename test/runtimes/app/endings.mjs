import { setTimeout as sleep } from "node:timers/promises";
import { abortSignal, defineCommand, defineHook, defineProgram, fail, run } from "zargs-ts";

defineProgram({ name: "app", signals: true });
defineHook({ commands: ["wait"], after: ({ error }) => sleep(5).then(() => console.log(`after ${error?.name}`)) });
process.on("exit", () => process.argv[2] === "wait" && console.log("exit"));

defineCommand({
  name: "wait",
  run() {
    console.log("ready");
    return sleep(60_000, 0, { signal: abortSignal() });
  },
});
defineCommand({
  name: "flood",
  run() {
    console.error("ready");
    // Bun gives no way to wait for the stream, as the manual says.
    if (process.versions.bun) console.log("a".repeat(2e6 - 1));
    else process.stdout.write("a".repeat(2e6));
    throw new Error("boom");
  },
});
defineCommand({ name: "late", run: () => new Promise(() => setTimeout(() => fail("too slow", { exitCode: 3 }))) });
await run();
