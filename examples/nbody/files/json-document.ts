// JSON with comments, read a piece at a time. A tree of a whole file would take forty times its size in memory.
import { createScanner, type Node, parseTree, printParseErrorCode, visit } from "jsonc-parser";
import { clip, Failure } from "../messages.js";
import { checkCount } from "./checks.js";

/** A value's place in the text. */
export interface Span {
  readonly offset: number;
  length: number;
}

const DEEPEST = 1000;

export class JsonDocument {
  /** The values at the top. A file that is just a list has it under `bodies`. */
  readonly top = new Map<string, Span>();
  /** The items of the list under `listKey`. */
  readonly bodies: Span[] = [];

  constructor(
    private readonly text: string,
    readonly name: string,
    readonly listKey = "bodies",
  ) {
    this.outline();
  }

  place(offset: number): string {
    const before = this.text.slice(0, offset);
    const start = Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")) + 1;
    return `${this.name}:${(before.match(/\r\n|\r|\n/g)?.length ?? 0) + 1}, column ${offset - start + 1}`;
  }

  source({ offset, length }: Span): string {
    return this.text.slice(offset, offset + length);
  }

  wrong(span: Span, problem: string): Failure {
    return new Failure(`${this.place(span.offset)}: ${problem}, got ${clip(this.source(span))}`);
  }

  tree(span: Span): Node {
    // The tree is ours alone, so its offsets are moved in place.
    const shift = (node: Node): void => {
      (node as { offset: number }).offset += span.offset;
      node.children?.forEach(shift);
    };
    const root = parseTree(this.source(span), [], { allowTrailingComma: true }) as Node;
    shift(root);
    return root;
  }

  /** The first item of a list, if that is an object or a list. */
  firstItemIn({ offset }: Span): Node | undefined {
    const scanner = createScanner(this.text, true);
    scanner.setPosition(offset);
    const next = (): string => {
      scanner.scan();
      return this.text.charAt(scanner.getTokenOffset());
    };
    if (next() !== "[" || !/[{[]/.test(next())) return undefined;
    const start = scanner.getTokenOffset();
    for (let depth = 1; depth > 0; ) depth += { "{": 1, "[": 1, "}": -1, "]": -1 }[next()] ?? 0;
    return this.tree({ offset: start, length: scanner.getPosition() - start });
  }

  membersOf(node: Node, what: string): Map<string, Node> {
    if (node.type !== "object") throw this.wrong(node, `expected ${what}`);
    const members = new Map<string, Node>();
    for (const { children: [key, value] = [] } of node.children ?? []) {
      if (key && members.has(key.value)) throw this.repeated(key);
      if (key && value) members.set(key.value, value);
    }
    return members;
  }

  private repeated(key: Span): Failure {
    return new Failure(`${this.place(key.offset)}: the key ${clip(this.source(key))} is repeated`);
  }

  /** Checks the syntax and notes the spans. It stops at the first body past the limit. */
  private outline(): void {
    const open: Span[] = [];
    let key = this.listKey;
    const add = (offset: number, length: number): Span => {
      const span = { offset, length };
      const parent = open.at(-1);
      if (parent === this.top.get(this.listKey) && this.text[parent?.offset ?? -1] === "[")
        checkCount(this.bodies.push(span), this.name);
      else if (open.length === 1 || (!parent && this.text[offset] === "[")) this.top.set(key, span);
      return span;
    };
    const begin = (offset: number): void => {
      if (open.push(add(offset, 0)) > DEEPEST)
        throw new Failure(`${this.name} is nested too deeply to be a state file`);
    };
    const end = (offset: number): void => {
      const span = open.pop() as Span;
      span.length = offset + 1 - span.offset;
    };
    visit(
      this.text,
      {
        onObjectBegin: begin,
        onArrayBegin: begin,
        onObjectEnd: end,
        onArrayEnd: end,
        onLiteralValue: (_value, offset, length) => void add(offset, length),
        onObjectProperty: (name, offset, length) => {
          if (open.length > 1) return;
          if (this.top.has(name)) throw this.repeated({ offset, length });
          key = name;
        },
        onError: (code, offset) => {
          const cause = printParseErrorCode(code).replace(/\B[A-Z]/g, " $&");
          throw new Failure(`${this.place(offset)}: not valid JSON (${cause.toLowerCase()})`);
        },
      },
      { allowTrailingComma: true },
    );
  }
}
