// A test may fake the timers. The call's code then gets the fakes, and `runCli` itself needs the real ones.

import timers from "node:timers";
import { MessageChannel } from "node:worker_threads";
import { type Call, currentCall } from "./call.js";
import type { Patches } from "./patches.js";

/** As they were before any test had faked them. */
export const { setTimeout: setRealTimeout, clearTimeout: clearRealTimeout } = timers;

/** Waits for the event loop's next turn, by a means that nothing fakes. */
export function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.once("message", () => resolve(port1.close()));
    port2.postMessage(null);
  });
}

type Callback = (...args: unknown[]) => unknown;

/** A fake timer runs its callback for whoever moves the clock. This keeps it in the call, and gives `crash` what it throws. */
export function keepTimersInCall(patches: Patches, call: Call, crash: (error: unknown) => void): void {
  const inCall = (callback: Callback): Callback =>
    function (this: unknown, ...args) {
      try {
        return call.enter(() => callback.apply(this, args));
      } catch (error) {
        if (!call.isOpen) throw error;
        return crash(error);
      }
    };
  for (const owner of [globalThis, timers]) {
    for (const name of ["setTimeout", "setInterval", "setImmediate"]) {
      const original: Callback | undefined = Reflect.get(owner, name);
      if (!original) continue;
      // A proxy, since a fake has properties by which its library knows it.
      const bound = new Proxy(original, {
        apply(target, self, [callback, ...others]) {
          const isOurs = currentCall() === call && typeof callback === "function";
          return Reflect.apply(target, self, [isOurs ? inCall(callback) : callback, ...others]);
        },
      });
      Reflect.set(owner, name, bound);
      // The test may have put the real timer back meanwhile.
      patches.onUndo(() => Reflect.get(owner, name) === bound && Reflect.set(owner, name, original));
    }
  }
}
