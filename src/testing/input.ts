// Gives a call's code a stdin of its own.

import { Readable } from "node:stream";
import { currentCall } from "./call.js";
import type { Patches } from "./patches.js";

export function supplyInput(patches: Patches, input: string | Uint8Array): void {
  const bytes = Buffer.from(input);
  const stream = Readable.from(bytes.length ? [bytes] : [], { objectMode: false });
  // A pipe has these too.
  const pipe = Object.assign(stream, { fd: 0, ref: () => stream, unref: () => stream });
  const real = Object.getOwnPropertyDescriptor(process, "stdin");
  patches.replace(process, "stdin", { get: () => (currentCall() ? pipe : (real?.get?.call(process) ?? real?.value)) });
}
