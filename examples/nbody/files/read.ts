// Reads a state file in whichever format and encoding it has.
import { createReadStream } from "node:fs";
import { causeOf, Failure, note } from "../messages.js";
import type { Start } from "../presets.js";
import { fromJson } from "./json.js";
import type { Hints } from "./layout.js";
import { fromTable } from "./tabular.js";

/** Room for the most bodies at full precision, even in UTF-16. */
const MOST_BYTES = 64 * 1024 * 1024;

/** After any comments: an object, a list of objects, or a list of rows. */
const JSON_OPENING =
  /^(?:\s|\/\/.*[\r\n]|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:\{|\[\s*[{\]]|(?<rows>\[\s*\[[\s[]*(?:"[^"\n]*"|[-+.\deE]+)\s*,))/;

export async function readState(path: string, hints: Hints): Promise<Start> {
  const title = path === "-" ? "stdin" : path;
  return stateIn(await readBytes(path, title), title, hints);
}

export function stateIn(bytes: Buffer, title: string, hints: Hints): Start {
  const text = decode(bytes, title);
  const opening = JSON_OPENING.exec(text.slice(0, 10_000))?.groups;
  // A table may have a title in double brackets, which --skip passes over.
  if (!opening || (opening.rows && hints.skip)) return { title, ...fromTable(text, title, hints), physics: {} };
  if (hints.skip) note("--skip has no effect on a JSON file");
  return { title, ...fromJson(text, title, hints.columns) };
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
  // Without a byte-order mark, many zero bytes give UTF-16 away, and the side that they are on its byte order.
  const zeros = [...bytes.subarray(0, 400).entries()].filter(([, byte]) => byte === 0).map(([at]) => at % 2);
  const order = zeros.length < 8 ? "" : zeros.filter(Boolean).length > zeros.length / 2 ? "fffe" : "feff";
  const encodings: Record<string, string> = { fffe: "utf-16le", feff: "utf-16be" };
  const text = new TextDecoder(encodings[mark] ?? encodings[order] ?? "utf-8").decode(bytes);
  if (text.includes("\0")) {
    const line = text.slice(0, text.indexOf("\0")).split("\n").length;
    throw new Failure(`${name}:${line}: this is not UTF-8 or UTF-16 text; save the file as CSV in UTF-8`);
  }
  // DOS tools end a file with Ctrl-Z.
  const body = text.replace(/^\ufeff+/, "");
  return body.endsWith("\x1a") ? body.slice(0, -1) : body;
}
