// The JSON state file. It carries the physics, so that a run goes on as it was.
import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import * as z from "zod";
import { COLUMNS, type Physics, type System, systemOf } from "../kernel/system.js";
import { clip, Failure } from "../messages.js";
import { checkCount, checkId, findColumns, noteUnused } from "./columns.js";
import { exact, readNumber } from "./numbers.js";

const FORMAT = "nbody-state";
const VERSION = 1;

export const physicsSchema = z
  .strictObject({
    dt: z.number().positive(),
    gravity: z.number().min(0),
    softening: z.number().min(0),
    integrator: z.enum(["euler", "leapfrog"]),
  })
  .partial();

/** `results` go between the physics and the bodies. Reading ignores them. */
export function toJson(system: System, physics: Physics, results: Readonly<Record<string, unknown>> = {}): string {
  const members = Object.entries({ format: FORMAT, version: VERSION, physics, ...results });
  // Written by hand, because JSON.stringify drops the sign of -0.
  const bodies = system.ids.map((id, i) => {
    const values = COLUMNS.map((column) => `"${column}":${exact(system[column][i] as number)}`);
    return `    {"id":${/^(0|-?[1-9]\d{0,14})$/.test(id) ? id : JSON.stringify(id)},${values.join(",")}}`;
  });
  const head = members.map(([key, value]) => `  "${key}": ${JSON.stringify(value)},\n`).join("");
  return `{\n${head}  "bodies": [\n${bodies.join(",\n")}\n  ]\n}\n`;
}

export function fromJson(text: string, name: string): { system: System; physics: Partial<Physics> } {
  const place = (offset: number): string => {
    const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
    return `${name}:${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
  };
  const source = (node: Node): string => text.slice(node.offset, node.offset + node.length);
  const wrong = (node: Node, problem: string): Failure =>
    new Failure(`${place(node.offset)}: ${problem}, got ${clip(source(node))}`);

  function membersOf(node: Node, what: string): Map<string, Node> {
    if (node.type !== "object") throw wrong(node, `expected ${what}`);
    const members = new Map<string, Node>();
    for (const { children: [key, value] = [] } of node.children ?? []) {
      if (key && members.has(key.value))
        throw new Failure(`${place(key.offset)}: the key ${clip(source(key))} is repeated`);
      if (key && value) members.set(key.value, value);
    }
    return members;
  }

  const root = readTree(text, name, place);
  const top = root.type === "array" ? new Map([["bodies", root]]) : membersOf(root, "an object");
  const [format, version, list, saved] = ["format", "version", "bodies", "physics"].map((key) => top.get(key));
  if (format && format.value !== FORMAT) throw wrong(format, `expected the format "${FORMAT}"`);
  if (format && version && version.value !== VERSION) throw wrong(version, `this nbody-cli reads version ${VERSION}`);
  if (list?.type !== "array")
    throw new Failure(`${place((list ?? root).offset)}: expected a list under the key "bodies"`);
  const bodies = list.children ?? [];
  checkCount(bodies.length, name);

  const settings = saved ? membersOf(saved, "an object of physics") : new Map<string, Node>();
  const physics = physicsSchema.safeParse(
    Object.fromEntries([...settings].map(([key, node]) => [key, node.value ?? null])),
  );
  if (!physics.success) {
    const [{ path = [], message = "" } = {}] = physics.error.issues;
    throw new Failure(
      `${place((settings.get(String(path[0])) ?? saved ?? root).offset)}: ${["physics", ...path].join(".")}: ${message}`,
    );
  }

  // Bodies nearly always have the same keys, so each set of keys is looked into once.
  const layouts = new Map<string, ReturnType<typeof findColumns>>();
  const ids: string[] = [];
  const rows = bodies.map((body, i) => {
    const members = membersOf(body, "a body");
    const keys = [...members.keys()];
    const nodes = [...members.values()];
    let columns = layouts.get(keys.join());
    if (!columns) {
      if (layouts.size >= 100) throw new Failure(`${place(body.offset)}: give every body the same keys`);
      columns = findColumns(keys, place(body.offset));
      noteUnused(keys, columns, place(body.offset));
      layouts.set(keys.join(), columns);
    }
    const id = nodes[columns.get("id") ?? -1];
    if (id && id.type !== "string" && id.type !== "number") throw wrong(id, "id: expected text or a number");
    ids.push(!id ? String(i) : id.type === "number" ? source(id) : checkId(id.value, () => place(id.offset)));
    return COLUMNS.map((column) => {
      const node = nodes[columns.get(column) ?? -1];
      const value = !node ? 0 : readNumber(node.type === "string" ? node.value : source(node), ".");
      if (node && Number.isNaN(value)) throw wrong(node, `${column}: expected a number`);
      if (node && column === "mass" && value < 0) throw wrong(node, "expected a mass of 0 or more");
      return value;
    });
  });
  return { system: systemOf(rows, ids), physics: physics.data };
}

/** Unlike JSON.parse, this keeps each value's place, and allows comments and trailing commas. */
function readTree(text: string, name: string, place: (offset: number) => string): Node {
  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true });
  } catch {
    throw new Failure(`${name} is nested too deeply to be a state file`);
  }
  const [error] = errors;
  if (root && !error) return root;
  const cause = error
    ? printParseErrorCode(error.error)
        .replace(/\B[A-Z]/g, " $&")
        .toLowerCase()
    : "empty";
  throw new Failure(`${place(error?.offset ?? 0)}: not valid JSON (${cause})`);
}
