// Sends what a call prints to that call, and leaves all other output where it goes.

import { Console } from "node:console";
import { Writable } from "node:stream";
import { currentCall } from "./call.js";
import type { Patches } from "./patches.js";

type Method = (...args: unknown[]) => unknown;

export function captureOutput(patches: Patches): void {
  const stdout = captureStream(patches, "stdout", 1);
  const stderr = captureStream(patches, "stderr", 2);
  // Jest and vitest have a console of their own, which does not write to those streams.
  const own = new Console({ stdout, stderr, colorMode: false }) as unknown as Record<string, Method>;
  for (const [name, method] of Object.entries(own)) {
    if (typeof Reflect.get(console, name) === "function") divert(patches, console, name, method);
  }
}

/** Replaces a method, for the call's own code alone. */
export function divert(patches: Patches, object: object, name: string, method: Method): void {
  const original: Method = Reflect.get(object, name);
  const value: Method = (...args) => (currentCall() ? method(...args) : original.apply(object, args));
  patches.replace(object, name, { value, writable: true });
}

/** Returns a stream for the console, which stays open if the program ends its own. */
function captureStream(patches: Patches, name: "stdout" | "stderr", fd: 1 | 2): Writable {
  const real = process[name];
  // A logger may keep such a stream beyond the call, so it asks at each write whose output that is.
  const newPipe = (): Writable => {
    const write = (chunk: Buffer, _encoding: string, done: () => void): void => {
      const call = currentCall();
      if (call) call.print(fd, chunk);
      else real.write(chunk);
      done();
    };
    return Object.assign(new Writable({ write }), { fd });
  };

  // A stream of its own is no terminal, and `pipeline` may end it.
  let pipe = newPipe();
  patches.replace(process, name, {
    get() {
      if (pipe.writableEnded) pipe = newPipe();
      return currentCall() ? pipe : real;
    },
  });

  // For a module that took hold of the real stream as it loaded.
  const lasting = newPipe();
  const write = lasting.write.bind(lasting) as Method;
  divert(patches, real, "write", write);
  divert(patches, real, "end", (...args) => {
    if (args.length) write(...(typeof args[0] === "function" ? ["", ...args] : args));
    return real;
  });
  return lasting;
}
