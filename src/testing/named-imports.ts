// Lets `import { exit, stdout } from "node:process"` see a call's changes.
//
// Node can only do that for all its modules at once, with a test's mocks too. A runner restores a mock on the module's
// object alone, so the named import would stay mocked for good. For the modules that tests mock most, this takes them back.

import { syncBuiltinESMExports } from "node:module";
import { Patches } from "./patches.js";

type Exports = Record<string, unknown>;
type Namespace = Exports & { readonly default: Exports };

const MODULES = ["timers", "timers/promises", "fs", "fs/promises", "os", "child_process"];

/** Loaded before any mock is. Jest refuses `import()`, and has no named imports that could go stale. */
const namespaces: Promise<Namespace[]> = Promise.all(MODULES.map((name) => import(`node:${name}`))).catch(() => []);

export interface NamedImports {
  publish(): void;
  /** For when the call's changes have been undone. */
  restore(): void;
}

export async function namedImportsOfCall(): Promise<NamedImports> {
  const functions = (await namespaces).flatMap((namespace) =>
    Object.keys(namespace).flatMap((name) => {
      const before = namespace[name];
      return typeof before === "function" ? { namespace, name, before, published: before as unknown } : [];
    }),
  );
  return {
    publish() {
      syncBuiltinESMExports();
      for (const each of functions) each.published = each.namespace[each.name];
    },
    restore() {
      const unmocking = new Patches();
      for (const { namespace, name, before, published } of functions) {
        // The test itself may have published another value since.
        const value = namespace[name] === published ? before : namespace[name];
        if (namespace.default[name] !== value) unmocking.replace(namespace.default, name, { value });
      }
      syncBuiltinESMExports();
      unmocking.undo();
    },
  };
}
