// A config file's text to raw values: JSON with comments, or whatever a plugged-in parser reads.
import { visit } from "jsonc-parser";
import { isPlain } from "../model/objects.js";
import { type Members, Numeral, type Raw } from "../values/raw.js";
import { parserFault } from "./parser-fault.js";
import { FileFault } from "./text-file.js";

const DEEPEST = 64;
/** No more values than this fit in a file. It stops YAML aliases that multiply. */
const MOST_VALUES = 8 * 1024 * 1024;

function tooDeep(line?: number): FileFault {
  return new FileFault(`is nested deeper than the limit of ${DEEPEST}`, line, "limit");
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

/** Throws a `FileFault`. A file with no value at all gives `null`. */
export function parseJson(text: string): Raw {
  const top: Raw[] = [];
  const open: (Raw[] | Members)[] = [top];
  let key = "";
  let keyLine = 0;
  const add = (value: Raw): void => {
    const parent = open.at(-1) as Raw[] | Members;
    if (Array.isArray(parent)) parent.push(value);
    else parent.set(key, { value, line: keyLine });
  };
  const begin = (value: Raw[] | Members, line: number): void => {
    add(value);
    if (open.push(value) > DEEPEST + 1) throw tooDeep(line + 1);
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
        if (earlier) throw new FileFault(`repeats the key of line ${earlier.line}; keep one of them`, line + 1);
        [key, keyLine] = [name, line + 1];
      },
      onLiteralValue: (value, offset, length) =>
        add(typeof value === "number" ? new Numeral(text.slice(offset, offset + length)) : value),
      onError(code, offset, _length, line, column) {
        throw new FileFault(
          `not valid JSON at column ${column + 1}: ${syntaxProblem(code, text[offset] ?? "?")}`,
          line + 1,
        );
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return top[0] ?? null;
}

/** Throws a `FileFault`. */
export function parseWith(parser: (text: string) => unknown, text: string): Raw {
  let values = 0;
  function toRaw(value: unknown, depth: number): Raw {
    if (++values > MOST_VALUES) throw new FileFault("expands to more than the limit of 16 MiB", undefined, "limit");
    if (typeof value === "string" || typeof value === "boolean" || value instanceof Date) return value;
    if (typeof value === "bigint") return new Numeral(String(value));
    if (typeof value === "number") return new Numeral(String(value), true);
    if (value === null || value === undefined) return null;
    if (depth >= DEEPEST) throw tooDeep();
    if (Array.isArray(value)) return value.map((item) => toRaw(item, depth + 1));
    if (!isPlain(value)) throw new FileFault("its parser gave a value that is not plain data");
    return new Map(Object.entries(value).map(([key, item]) => [key, { value: toRaw(item, depth + 1) }]));
  }
  let parsed: unknown;
  try {
    parsed = parser(text);
  } catch (error) {
    throw parserFault(error, text);
  }
  return toRaw(parsed, 0);
}
