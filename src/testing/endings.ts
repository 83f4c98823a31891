// Runs a call's `main`, and turns each way in which a process can end into a status.

import { inspect } from "node:util";
import { isPendingCompletion } from "../output/completion/pending.js";
import type { Loan } from "../run/lending.js";
import { type Call, currentCall } from "./call.js";
import type { NamedImports } from "./named-imports.js";
import { divert } from "./output.js";
import type { Patches } from "./patches.js";
import { clearRealTimeout, keepTimersInCall, nextTurn, setRealTimeout } from "./timers.js";

/** How long to wait for `main` to unwind after `process.exit()`, in case it swallows the exception and goes on. */
const UNWIND_MS = 1000;

class Exit extends Error {
  override readonly name = "Exit";
  override readonly message = "process.exit() was called under runCli";
}

export function catchEndings(
  patches: Patches,
  call: Call,
  { loan, namedImports }: { readonly loan: Loan; readonly namedImports: NamedImports },
  main: () => unknown,
): Promise<NonNullable<Call["ending"]> & { stdout: string; stderr: string }> {
  return new Promise((resolve) => {
    const statusOf = (code: unknown): number => Number(code ?? process.exitCode ?? 0);

    function finish(): void {
      call.ending ??= { exitCode: statusOf(undefined) };
      resolve({ stdout: call.printed(1), stderr: call.printed(2), ...call.ending });
    }

    function crash(error: unknown): void {
      // `parse()` throws this while it waits for an async completion, and exits later.
      if (isPendingCompletion(error)) return;
      try {
        call.enter(() => loan.reportIfOurs(error));
      } catch (thrown) {
        if (!(thrown instanceof Exit)) throw thrown;
      }
      call.print(2, `${inspect(error)}\n`);
      call.ending ??= { exitCode: 1, error };
      finish();
    }

    divert(patches, process, "exit", (code) => {
      if (currentCall() === call && !call.ending) {
        call.ending = { exitCode: statusOf(code) };
        const timer = setRealTimeout(finish, UNWIND_MS);
        patches.onUndo(() => clearRealTimeout(timer));
      }
      throw new Exit();
    });
    // What an earlier call left running has no say in this one.
    catchUncaught(patches, (error) => (error instanceof Exit && !call.ending ? undefined : crash(error)));
    keepTimersInCall(patches, call, crash);
    call
      .enter(async () => {
        namedImports.publish();
        await main();
        // Node reports a rejection that nothing handles only at the end of this turn.
        await nextTurn();
      })
      .then(finish, crash);
  });
}

/** The test runner must not see these, or it would fail the test. */
function catchUncaught(patches: Patches, take: (error: unknown) => void): void {
  if (!process.hasUncaughtExceptionCaptureCallback()) {
    process.setUncaughtExceptionCaptureCallback(take);
    patches.onUndo(() => process.setUncaughtExceptionCaptureCallback(null));
  }
  // With no listener, a rejection becomes an uncaught exception. Jest's own listener is out of reach.
  for (const listener of process.listeners("unhandledRejection")) {
    process.off("unhandledRejection", listener);
    patches.onUndo(() => process.on("unhandledRejection", listener));
  }
}
