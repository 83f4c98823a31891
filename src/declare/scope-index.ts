// Values by command and key. A look-up costs as much as the command is deep, however many other commands have the key.
import { append, NONE } from "../model/objects.js";
import { parentPath } from "../model/scope.js";

interface Level<Value> {
  readonly parent: Level<Value> | undefined;
  readonly here: Map<string, Value[]>;
  /** What all the subcommands hold. */
  below?: Map<string, Value[]>;
}

export class ScopeIndex<Value> {
  private readonly root: Level<Value> = { parent: undefined, here: new Map() };
  private levels?: Map<string, Level<Value>>;

  add(command: string, key: string, value: Value): void {
    const level = this.levelOf(command);
    append(level.here, key, value);
    for (let above = level.parent; above; above = above.parent) {
      above.below ??= new Map();
      append(above.below, key, value);
    }
  }

  /** The values of the command and of those above it, the outermost first. */
  inherited(command: string, key: string): readonly Value[] {
    if (!command) return this.root.here.get(key) ?? NONE;
    let found: readonly Value[] = NONE;
    for (let level: Level<Value> | undefined = this.levelOf(command); level; level = level.parent) {
      found = join(level.here.get(key), found);
    }
    return found;
  }

  /** Those, and the values of its subcommands. */
  overlapping(command: string, key: string): readonly Value[] {
    return join(this.inherited(command, key), this.levelOf(command).below?.get(key));
  }

  /** The keys that `inherited` has values for. */
  keys(command: string): string[] {
    const own = [...this.levelOf(command).here.keys()];
    return command ? [...this.keys(parentPath(command)), ...own] : own;
  }

  /** The keys that any command has values for. */
  allKeys(): string[] {
    return [...new Set([...this.root.here.keys(), ...(this.root.below?.keys() ?? NONE)])];
  }

  private levelOf(command: string): Level<Value> {
    if (!command) return this.root;
    this.levels ??= new Map();
    const level = this.levels.get(command) ?? { parent: this.levelOf(parentPath(command)), here: new Map() };
    this.levels.set(command, level);
    return level;
  }
}

function join<Value>(first: readonly Value[] = NONE, second: readonly Value[] = NONE): readonly Value[] {
  if (!first.length) return second;
  return second.length ? [...first, ...second] : first;
}
