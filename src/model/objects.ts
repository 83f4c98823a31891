// Helpers for plain data in which `__proto__` and `constructor` are keys like any other.

export type PlainObject = Record<string, unknown>;

export const NONE: readonly never[] = [];

export function isPlain(value: unknown): value is PlainObject {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  // Not a comparison with Object.prototype: test runners make objects in another realm.
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function getOwn<T>(object: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return object && Object.hasOwn(object, key) ? object[key] : undefined;
}

export function setOwn(object: PlainObject, key: string, value: unknown): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

export function valueAt(root: unknown, path: readonly string[]): unknown {
  let value = root;
  for (const key of path) value = isPlain(value) ? getOwn(value, key) : undefined;
  return value;
}

export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

/** Copies the containers that a flag's value can be made of, and shares everything else. */
export function deepCopy(value: unknown): unknown {
  if (typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map(deepCopy);
  if (value instanceof Set) return new Set([...value].map(deepCopy));
  if (value instanceof Date) return new Date(value);
  return isPlain(value) ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, deepCopy(item)])) : value;
}

/** Deep equality over those same containers. */
export function deepEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, i) => deepEqual(item, b[i]));
  if (a instanceof Set && b instanceof Set) return deepEqual([...a], [...b]);
  if (a instanceof Date && b instanceof Date) return +a === +b;
  return isPlain(a) && isPlain(b) && deepEqual(Object.entries(a), Object.entries(b));
}

/** Whether test values set the field at `path`, or an object around it whole. */
export function isOverridden(overrides: PlainObject | undefined, path: readonly string[]): boolean {
  let value: unknown = overrides;
  for (const key of path) {
    if (!isPlain(value)) break;
    if (!Object.hasOwn(value, key)) return false;
    value = value[key];
  }
  return overrides !== undefined;
}
