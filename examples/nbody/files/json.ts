// Reads bodies and physics from JSON: a state file, or a list of bodies.
import type { Node } from "jsonc-parser";
import { Failure, note } from "../messages.js";
import type { Settings, Start } from "../presets.js";
import { checkCount, noteRepeatedIds } from "./checks.js";
import { listed } from "./columns.js";
import { roleOf, squash } from "./headings.js";
import { bodiesOf, hasEnoughNumbers } from "./json-bodies.js";
import { JsonDocument } from "./json-document.js";
import { FORMAT, physicsSchema, VERSION } from "./state.js";

const PHYSICS_KEY = /^(g|grav.*|dt|deltat(ime)?|timestep|stepsize|soft.*|eps|epsilon|integrator|method)$/;

export function fromJson(text: string, name: string, columns?: readonly string[]): Omit<Start, "title"> {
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
  const { system, units } = bodiesOf(document, columns);
  if (otherKey !== undefined)
    note(`${name}: reading the bodies under ${listed([otherKey])}, since there is no "bodies"`);
  noteStrayKeys(document);
  noteRepeatedIds(system.ids, name);
  return { system, physics, units: physics.gravity === undefined ? units : undefined };
}

/** The key of the one list at the top whose items have a body's keys, or else enough numbers for a body. */
function onlyListOfBodies(document: JsonDocument): string | undefined {
  const listsWith = (isBody: (item: Node) => boolean): string[] =>
    [...document.top].flatMap(([key, span]) => {
      const first = document.firstItemIn(span);
      return first && isBody(first) ? key : [];
    });
  const hasKeys = ({ type, children = [] }: Node): boolean => {
    const members = type === "object" ? children.map((member) => String(member.children?.[0]?.value)) : [];
    return members.filter((member) => roleOf(member) ?? roleOf(`x ${member}`)).length >= 3;
  };
  const named = listsWith(hasKeys);
  const keys = named.length ? named : listsWith((item) => hasEnoughNumbers(item, document));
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

function physicsOf(document: JsonDocument): Partial<Settings> {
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
