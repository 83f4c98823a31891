// The keys that set flags in a config file.

import { type Flag, isArgvOnly, type Spelling } from "../model/flag.js";
import { kebab } from "../model/names.js";
import { covers } from "../model/scope.js";
import { ScopeIndex } from "./scope-index.js";

/** The keys of one flag: its long name and its aliases. */
export function fileKeysOf({ spellings }: Flag): string[] {
  return spellings.filter((each) => isFileKey(each) && !each.isOld).map(({ text }) => kebab(text.slice(2)));
}

/** Whether the flag has this key, which is one of its own, only for an old name. */
export function isOldKey(key: string, flag: Flag): boolean {
  return !fileKeysOf(flag).includes(key);
}

function isFileKey({ text, negated }: Spelling): boolean {
  return text[1] === "-" && !negated;
}

/** In each method, `command` limits the answer to that command's flags. Without it, every flag counts. */
export class FileKeys {
  private readonly settings = new ScopeIndex<Flag>();
  /** The keys that may hold an object of other keys: `db` for `db-host`. */
  private readonly groups = new ScopeIndex<Flag>();
  private indexed = 0;

  /** `spellings` is the table's growing list. Only a program that reads a config file pays for indexing it. */
  constructor(private readonly spellings: readonly Spelling[]) {}

  /** The flags that the key names, also those that no file may set. */
  flagsFor(key: string, command?: string): readonly Flag[] {
    return [...new Set(this.lookUp(this.settings, key, command))];
  }

  /** Those of them that read it from a file. */
  readersOf(key: string, command?: string): readonly Flag[] {
    return this.flagsFor(key, command).filter((flag) => !isArgvOnly(flag));
  }

  /** Whether the key is a record's or a JSON flag's, so that what lies below it is a value and not more keys. */
  takesObject(key: string, command?: string): boolean {
    return this.lookUp(this.settings, key, command).some(({ fields }) =>
      ["record", "json"].includes(fields[0].type.kind),
    );
  }

  isGroup(key: string, command?: string): boolean {
    return this.lookUp(this.groups, key, command).length > 0;
  }

  /** Without the old ones. */
  allKeys(command?: string): string[] {
    this.catchUp();
    return this.settings.allKeys().filter((key) => this.flagsFor(key, command).some((flag) => !isOldKey(key, flag)));
  }

  allGroups(command?: string): string[] {
    this.catchUp();
    return this.groups
      .allKeys()
      .filter((key) =>
        this.lookUp(this.groups, key, command).some((flag) =>
          fileKeysOf(flag).some((each) => each.startsWith(`${key}-`)),
        ),
      );
  }

  private lookUp(index: ScopeIndex<Flag>, key: string, command: string | undefined): readonly Flag[] {
    this.catchUp();
    if (command === undefined) return index.overlapping("", key);
    return index.inherited(command, key).filter((flag) => covers(flag, command));
  }

  private catchUp(): void {
    for (const { text, flag } of this.spellings.slice(this.indexed).filter(isFileKey)) {
      const key = kebab(text.slice(2));
      this.settings.add(flag.scope, key, flag);
      for (let at = key.indexOf("-"); at > 0; at = key.indexOf("-", at + 1))
        this.groups.add(flag.scope, key.slice(0, at), flag);
    }
    this.indexed = this.spellings.length;
  }
}
