// Reads bodies and physics from JSON: a state file, or a list of bodies.
import type { Node } from "jsonc-parser";
import { COLUMNS, type Physics, type System, systemOf } from "../kernel/system.js";
import { Failure, note } from "../messages.js";
import type { Start, Units } from "../presets.js";
import { checkCount, checkId, noteRepeatedIds } from "./checks.js";
import { type Columns, findColumns, listed, noteUnused } from "./columns.js";
import { roleOf, squash, unitOf } from "./headings.js";
import { JsonDocument } from "./json-document.js";
import { readNumber } from "./numbers.js";
import { FORMAT, physicsSchema, VERSION } from "./state.js";
import { readUnits } from "./units.js";

const PHYSICS_KEY = /^(g|grav.*|dt|deltat(ime)?|timestep|stepsize|soft.*|eps|epsilon|integrator|method)$/;
const MOST_LAYOUTS = 100;

export function fromJson(text: string, name: string): Omit<Start, "title"> {
  let document = new JsonDocument(text, name);
  checkFormat(document);
  const otherKey = document.top.has("bodies") ? undefined : onlyListOfBodies(document);
  if (otherKey !== undefined) document = new JsonDocument(text, name, otherKey);
  const list = document.top.get(document.listKey);
  if (!list || text[list.offset] !== "[") {
    const found = list || !document.top.size ? "" : `, and found ${listed([...document.top.keys()])}`;
    throw new Failure(`${document.place(list?.offset ?? 0)}: expected a list under the key "bodies"${found}`);
  }
  checkCount(document.bodies.length, name);
  const physics = physicsOf(document);
  const { system, units } = bodiesOf(document);
  if (otherKey !== undefined)
    note(`${name}: reading the bodies under ${listed([otherKey])}, since there is no "bodies"`);
  noteStrayKeys(document);
  noteRepeatedIds(system.ids, name);
  return { system, physics, units: physics.gravity === undefined ? units : undefined };
}

/** The key of the one list at the top whose items have a body's keys. */
function onlyListOfBodies(document: JsonDocument): string | undefined {
  const keys = [...document.top].flatMap(([key, span]) => {
    const members = document.firstObjectIn(span)?.children?.map(({ children }) => String(children?.[0]?.value)) ?? [];
    return members.filter((member) => roleOf(member) ?? roleOf(`x ${member}`)).length >= 3 ? key : [];
  });
  if (keys.length > 1)
    throw new Failure(
      `${document.name}: ${listed(keys)} each hold bodies; put those that you want in one list, under "bodies"`,
    );
  return keys[0];
}

function checkFormat(document: JsonDocument): void {
  const [format, version] = ["format", "version"].map((key) => document.top.get(key));
  if (!format) return;
  if (document.tree(format).value !== FORMAT) throw document.wrong(format, `expected the format "${FORMAT}"`);
  if (version && document.tree(version).value !== VERSION)
    throw document.wrong(version, `this nbody-cli reads version ${VERSION}`);
}

function physicsOf(document: JsonDocument): Partial<Physics> {
  const saved = document.top.get("physics");
  if (!saved) return {};
  const settings = document.membersOf(document.tree(saved), "an object of physics");
  const result = physicsSchema.safeParse(
    Object.fromEntries([...settings].map(([key, node]) => [key, node.value ?? null])),
  );
  if (result.success) return result.data;
  const [{ path = [], message = "" } = {}] = result.error.issues;
  const { offset } = settings.get(String(path[0])) ?? saved;
  throw new Failure(`${document.place(offset)}: ${["physics", ...path].join(".")}: ${message}`);
}

function noteStrayKeys({ top, name, listKey }: JsonDocument): void {
  const strays = [...top.keys()].filter((key) => !["format", "version", "physics", listKey, "$schema"].includes(key));
  const physics = strays.filter((key) => PHYSICS_KEY.test(squash(key)));
  if (physics.length) {
    const cure = `they belong in "physics", as ${Object.keys(physicsSchema.shape).join(", ")}, or in the flags of those names`;
    note(`${name}: ignoring ${listed(physics)} at the top level; ${cure}`);
  }
  // What --format json adds to a state is no loss.
  const others = top.has("format") ? [] : strays.filter((key) => !physics.includes(key));
  if (others.length) note(`${name}: ignoring ${listed(others)}`);
}

function bodiesOf(document: JsonDocument): { system: System; units?: Units } {
  let units: Units | undefined;
  // Bodies nearly always have the same keys, so each set of keys is looked into once.
  const layouts = new Map<string, Columns>();
  function layoutOf(keys: readonly string[], body: Node): Columns {
    const known = layouts.get(JSON.stringify(keys));
    if (known) return known;
    const place = document.place(body.offset);
    if (layouts.size >= MOST_LAYOUTS) throw new Failure(`${place}: give every body the same keys`);
    const columns = findColumns(keys);
    if (typeof columns === "string") throw new Failure(`${place}: ${columns}`);
    noteUnused(keys, columns, place);
    units = readUnits(keys.map(unitOf), columns, place);
    layouts.set(JSON.stringify(keys), columns);
    return columns;
  }

  const ids: string[] = [];
  const rows = document.bodies.map((span, i) => {
    const body = document.tree(span);
    const members = spreadVectors(document.membersOf(body, "a body"), document);
    const columns = layoutOf(
      members.map(([key]) => key),
      body,
    );
    const [, id] = members[columns.get("id") ?? -1] ?? [];
    ids.push(id ? idOf(id, document) : String(i));
    return COLUMNS.map((column) => {
      const [, node] = members[columns.get(column) ?? -1] ?? [];
      if (!node) return 0;
      const value = readNumber(node.type === "string" ? node.value : document.source(node), ".");
      if (Number.isNaN(value)) throw document.wrong(node, `${column}: expected a number`);
      if (column === "mass" && value < 0) throw document.wrong(node, "expected a mass of 0 or more");
      return value;
    });
  });
  return { system: systemOf(rows, ids), units };
}

function idOf(node: Node, document: JsonDocument): string {
  if (node.type === "number") return document.source(node);
  if (node.type !== "string") throw document.wrong(node, "id: expected text or a number");
  return checkId(node.value, () => document.place(node.offset));
}

/** `"position": [1, 2]` and `"position": {"x": 1, "y": 2}` both give the keys `x position` and `y position`. */
function spreadVectors(members: ReadonlyMap<string, Node>, document: JsonDocument): [string, Node][] {
  return [...members].flatMap(([written, node]): [string, Node][] => {
    // `x` is also the usual letter for a whole position.
    const key = node.children ? written.replace(/^x(?![a-z\d])/i, "pos") : written;
    const role = node.children && roleOf(`x ${key}`);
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
