import { AsyncLocalStorage } from "node:async_hooks";

/** A test runner may print, or run another test, while a call waits. This tells the call's own work from theirs. */
const storage = new AsyncLocalStorage<Call>();

/** The call that started the code which is running now. It may be over. */
export function currentCall(): Call | undefined {
  return storage.getStore();
}

/** What one call of `runCli` has printed, and how it ended. */
export class Call {
  /** False once `runCli` has put everything back. */
  isOpen = true;
  /** The first ending counts, as it would in a process, and nothing after it. */
  ending?: { readonly exitCode: number; readonly error?: unknown };
  private readonly chunks: Record<1 | 2, Uint8Array[]> = { 1: [], 2: [] };

  enter<Result>(action: () => Result): Result {
    return storage.run(this, action);
  }

  print(fd: 1 | 2, chunk: string | Uint8Array, encoding?: BufferEncoding): void {
    if (!this.ending)
      this.chunks[fd].push(typeof chunk === "string" ? Buffer.from(chunk, encoding) : Buffer.from(chunk));
  }

  printed(fd: 1 | 2): string {
    return Buffer.concat(this.chunks[fd]).toString();
  }
}
