// Reads a state file in whichever format and encoding it has.
import { createReadStream } from "node:fs";
import { causeOf, Failure } from "../messages.js";
import type { Start } from "../presets.js";
import { fromJson } from "./json.js";
import { fromTable } from "./tabular.js";

/** Room for the most bodies at full precision, even in UTF-16. */
const MOST_BYTES = 64 * 1024 * 1024;

export async function readState(path: string): Promise<Start> {
  const title = path === "-" ? "stdin" : path;
  const text = decode(await readBytes(path, title), title);
  if (/^\s*(\{|\[\s*[{\]])/.test(text)) return { title, ...fromJson(text, title) };
  return { title, system: fromTable(text, title), physics: {} };
}

async function readBytes(path: string, name: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      if (size > MOST_BYTES) throw new Error("it is larger than the limit of 64 MiB");
      chunks.push(chunk);
    }
  } catch (error) {
    throw new Failure(`cannot read ${name}: ${causeOf(error)}`);
  }
  return Buffer.concat(chunks);
}

/** Bytes of another encoding become U+FFFD. That does no harm in a title, and the readers refuse it in a cell. */
function decode(bytes: Buffer, name: string): string {
  const mark = bytes.subarray(0, 2).toString("hex");
  // Without a byte-order mark, the side that the first zero byte is on tells UTF-16's byte order.
  const zero = bytes.subarray(0, 200).indexOf(0);
  const big = mark === "feff" || (mark !== "fffe" && zero % 2 === 0);
  const text = new TextDecoder(big ? "utf-16be" : mark === "fffe" || zero > 0 ? "utf-16le" : "utf-8").decode(bytes);
  if (text.includes("\0") || (mark === "504b" && zero > 0))
    throw new Failure(`${name} is not UTF-8 or UTF-16 text; save it as CSV in UTF-8`);
  // DOS tools end a file with Ctrl-Z.
  const body = text.replace(/^\ufeff+/, "");
  return body.endsWith("\x1a") ? body.slice(0, -1) : body;
}
