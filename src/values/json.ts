// JSON with comments to raw values, and those to plain data.

import { visit } from "jsonc-parser";
import type { ValueType } from "../model/field.js";
import { FileError, MAX_DEPTH } from "../model/file-error.js";
import { Mismatch } from "./mismatch.js";
import { type Members, NumberText, type RawValue } from "./raw.js";
import { toScalar } from "./to-scalar.js";

export function tooDeep(line?: number): FileError {
  return new FileError(`is nested deeper than the limit of ${MAX_DEPTH}`, { line, overLimit: true });
}

/** The cause, by jsonc-parser's error code and the first character at fault. */
function syntaxProblem(code: number, first: string): string {
  if (code === 1 && "'‘’“”„".includes(first)) return 'text must be in straight double quotes (")';
  if (code === 1 && first === "#") return "a comment starts with //";
  if (code === 1 && first.trim() === "") return "there is a special space, such as a no-break space; type a plain one";
  const badEscape = "a backslash in text must be doubled (\\\\)";
  const problems: Record<number, string> = {
    1: "expected a number, true, false, null, or text in double quotes",
    3: "expected a key in double quotes",
    4: "expected a value",
    5: "expected a colon after the key",
    6: "expected a comma before this",
    7: "expected a closing }",
    8: "expected a closing ]",
    9: "expected the end of the file",
    11: "a comment is never closed",
    12: "a quote is never closed",
    14: badEscape,
    15: badEscape,
    16: "a tab or other control character in text must be escaped",
  };
  return problems[code] ?? "a number is malformed";
}

/** Throws a `FileError`. A file with no value at all gives `null`. */
export function parseJson(text: string): RawValue {
  const top: RawValue[] = [];
  const open: (RawValue[] | Members)[] = [top];
  let key = "";
  let keyLine = 0;
  const add = (value: RawValue): void => {
    const parent = open.at(-1) as RawValue[] | Members;
    if (Array.isArray(parent)) parent.push(value);
    else parent.set(key, { value, line: keyLine });
  };
  const begin = (value: RawValue[] | Members, line: number): void => {
    add(value);
    if (open.push(value) > MAX_DEPTH + 1) throw tooDeep(line + 1);
  };
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => begin(new Map(), line),
      onArrayBegin: (_offset, _length, line) => begin([], line),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty(name, _offset, _length, line) {
        const earlier = (open.at(-1) as Members).get(name);
        if (earlier)
          throw new FileError(`repeats the key of line ${earlier.line}; keep one of them`, { line: line + 1 });
        key = name;
        keyLine = line + 1;
      },
      onLiteralValue: (value, offset, length) =>
        add(typeof value === "number" ? new NumberText(text.slice(offset, offset + length)) : value),
      onError(code, offset, _length, line, column) {
        throw new FileError(`not valid JSON at column ${column + 1}: ${syntaxProblem(code, text[offset] ?? "?")}`, {
          line: line + 1,
        });
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return top[0] ?? null;
}

/** The value of a field with `json: true`, or a `Mismatch`. Only a config file has parsed it already. */
export function toJsonValue(type: ValueType, raw: RawValue, { parsed }: { readonly parsed: boolean }): unknown {
  if (parsed || typeof raw !== "string") return toData(raw, type);
  try {
    const value = parseJson(raw);
    return value === null && !raw.includes("null") ? new Mismatch(raw, type) : toData(value, type);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return new Mismatch(raw, type, `JSON (${error.problem.replace("not valid JSON ", "")})`);
  }
}

function toData(raw: RawValue, type: ValueType): unknown {
  if (raw instanceof NumberText) return toScalar({ kind: "number" }, raw);
  if (raw instanceof Date) return raw.toJSON();
  if (!Array.isArray(raw) && !(raw instanceof Map)) return raw;
  if (raw instanceof Map && raw.has("__proto__")) return new Mismatch("__proto__", type, "a key other than __proto__");
  const items = (Array.isArray(raw) ? raw : [...raw.values()].map(({ value }) => value)).map((item) =>
    toData(item, type),
  );
  const mismatch = items.find((item) => item instanceof Mismatch);
  return (
    mismatch ?? (Array.isArray(raw) ? items : Object.fromEntries([...raw.keys()].map((key, i) => [key, items[i]])))
  );
}
