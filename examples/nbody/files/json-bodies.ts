// Reads a list of bodies from JSON: by their keys, or else in the order that --columns gives.
import type { Node } from "jsonc-parser";
import { COLUMNS, type System, systemOf } from "../kernel/system.js";
import { clip, Failure, note } from "../messages.js";
import type { Units } from "../presets.js";
import { checkId } from "./checks.js";
import { type Columns, findColumns, listed, noteUnused } from "./columns.js";
import { roleOf, unitOf, withoutInitial } from "./headings.js";
import type { JsonDocument } from "./json-document.js";
import { readNumber } from "./numbers.js";
import { readUnits } from "./units.js";

const MOST_LAYOUTS = 100;
/** x, y, vx, vy and m. */
const FEWEST_VALUES = 5;

type Member = readonly [key: string, value: Node];

interface Body {
  readonly values: readonly Node[];
  readonly columns: Columns;
}

export function bodiesOf(document: JsonDocument, names?: readonly string[]): { system: System; units?: Units } {
  let units: Units | undefined;
  // Bodies nearly always have the same keys, so each set of keys is looked into once.
  const layouts = new Map<string, Columns | string>();
  const noted = new Set<Columns>();
  function layoutOf(keys: readonly string[]): Columns | string {
    const id = JSON.stringify(keys);
    const columns = layouts.get(id) ?? findColumns(keys);
    layouts.set(id, columns);
    return columns;
  }

  /** Gives what is wrong if the keys do not name every column. */
  function byKeys(body: Node): Body | string {
    if (body.type === "array") return "a list has no keys to tell its values by";
    const written = document.membersOf(body, "a body");
    const readAs = (simplify: (key: string) => string) => {
      const members = spreadVectors(written, document, simplify);
      const keys = keysOf(members);
      return { members, keys, columns: layoutOf(keys) };
    };
    const asWritten = readAs((key) => key);
    // Only now, since beside a whole set of columns `initial_position` is some other quantity.
    const { members, keys, columns } = typeof asWritten.columns === "string" ? readAs(withoutInitial) : asWritten;
    if (typeof columns === "string") return columns;
    if (!noted.has(columns)) {
      const place = document.place(body.offset);
      if (noted.add(columns).size > MOST_LAYOUTS) throw new Failure(`${place}: give every body the same keys`);
      noteUnused(keys, columns, place);
      units = readUnits(keys.map(unitOf), columns, place);
    }
    return { values: members.map(([, value]) => value), columns };
  }

  const first = document.tree(document.bodies[0] as Node);
  const byFirstKeys = byKeys(first);
  if (typeof byFirstKeys === "string" && !names)
    throw new Failure(`${document.place(first.offset)}: ${byFirstKeys}${adviseColumns(first, document)}`);
  if (typeof byFirstKeys !== "string" && names) note("--columns has no effect on a JSON file whose keys are known");
  const read = typeof byFirstKeys === "string" && names ? inOrder(first, names, document) : byKeys;

  const ids: string[] = [];
  const rows = document.bodies.map((span, i) => {
    const body = read(document.tree(span));
    if (typeof body === "string") throw new Failure(`${document.place(span.offset)}: ${body}`);
    const id = body.values[body.columns.get("id") ?? -1];
    ids.push(id ? idOf(id, document) : String(i));
    return numbersOf(body, document);
  });
  return { system: systemOf(rows, ids), units };
}

function keysOf(members: readonly Member[]): string[] {
  return members.map(([key]) => key);
}

/** Every value that is no list or object, under its path: `position.0`. */
function leavesOf(node: Node, document: JsonDocument, path: readonly (string | number)[] = []): Member[] {
  if (node.type !== "object" && node.type !== "array") return [[path.join("."), node]];
  const members = node.type === "object" ? document.membersOf(node, "a body") : (node.children ?? []).entries();
  return [...members].flatMap(([key, value]) => leavesOf(value, document, [...path, key]));
}

export function hasEnoughNumbers(body: Node, document: JsonDocument): boolean {
  return (
    leavesOf(body, document).filter(([, value]) => !Number.isNaN(numberIn(value, document))).length >= FEWEST_VALUES
  );
}

function adviseColumns(body: Node, document: JsonDocument): string {
  if (!hasEnoughNumbers(body, document)) return "; each body needs a position, a velocity and a mass";
  const values = leavesOf(body, document).map(([, value]) => value);
  const shown = clip(values.map((value) => document.source(value)).join(", "), 100);
  return `; name this body's ${values.length} values (${shown}) in order with --columns, from id, x, y, z, vx, vy, vz, m, and - to leave one out`;
}

/** The names go by the first body. The others may have its keys in another order. */
function inOrder(first: Node, names: readonly string[], document: JsonDocument): (body: Node) => Body | string {
  const paths = keysOf(leavesOf(first, document));
  const columns = findColumns(names) as Columns;
  return (body) => {
    const leaves = leavesOf(body, document);
    if (leaves.length !== names.length)
      return `expected ${names.length} values, got ${leaves.length}; --columns needs a name or - for each, and for each item of a list`;
    if (leaves.every(([path], i) => path === paths[i])) return { values: leaves.map(([, value]) => value), columns };
    const byPath = new Map(leaves);
    const missing = paths.filter((path) => !byPath.has(path));
    if (missing.length) return `this body lacks ${listed(missing)}, which the first one has`;
    return { values: paths.map((path) => byPath.get(path) as Node), columns };
  };
}

function numberIn(node: Node, document: JsonDocument): number {
  return readNumber(node.type === "string" ? node.value : document.source(node), ".");
}

function numbersOf({ values, columns }: Body, document: JsonDocument): number[] {
  return COLUMNS.map((column) => {
    const node = values[columns.get(column) ?? -1];
    if (!node) return 0;
    const value = numberIn(node, document);
    if (Number.isNaN(value)) throw document.wrong(node, `${column}: expected a number`);
    if (column === "mass" && value < 0) throw document.wrong(node, "expected a mass of 0 or more");
    return value;
  });
}

function idOf(node: Node, document: JsonDocument): string {
  if (node.type === "number") return document.source(node);
  if (node.type !== "string") throw document.wrong(node, "id: expected text or a number");
  return checkId(node.value, () => document.place(node.offset));
}

/** `"position": [1, 2]` and `"position": {"x": 1, "y": 2}` both give the keys `x position` and `y position`. */
function spreadVectors(
  members: ReadonlyMap<string, Node>,
  document: JsonDocument,
  simplify: (key: string) => string,
): Member[] {
  return [...members].flatMap(([written, node]): Member[] => {
    // `x` is also the usual letter for a whole position.
    const key = node.children ? simplify(written).replace(/^x(?![a-z\d])/i, "pos") : written;
    const role = node.children && key && roleOf(`x ${key}`);
    if (!role || [...members.keys()].some((other) => other !== written && roleOf(other) === role))
      return [[written, node]];
    if (node.type === "object")
      return Array.from(document.membersOf(node, key), ([axis, value]) => [
        `${axis.replace(/^v_?/i, "")} ${key}`,
        value,
      ]);
    const items = node.children ?? [];
    if (items.length < 2 || items.length > 3) throw document.wrong(node, `${written}: expected two or three numbers`);
    return items.map((item, i) => [`${"xyz"[i]} ${key}`, item]);
  });
}
