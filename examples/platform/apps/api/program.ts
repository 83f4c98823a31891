// What the API asks of the library. A remap must come before its package, so this module is imported first.
import { defineProgram } from "zargs-ts";

defineProgram({
  name: "api",
  description: "Serves notes: PUT /<name> writes one, and GET /<name> reads it.",
  envPrefix: "PLATFORM",
  envFiles: [".env"],
  secretFiles: true,
  printConfig: true,
  remap: { http: { defaults: { port: 8080 } } },
  // SIGHUP is left for the reload.
  signals: ["SIGINT", "SIGTERM"],
  // A port that is taken, say, needs no stack trace.
  onError: (error) => (error instanceof Error && "syscall" in error ? { exitCode: 1 } : undefined),
});
