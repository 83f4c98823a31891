// The messages for files that cannot be used, and for their keys.

import type { Issue } from "../api/errors.js";
import { quote } from "../text/echo.js";
import { atFault, belongsTo, fileLine, type Safe, suggestFix } from "./phrases.js";

export function badFile({ code, path = "", line, problem, key, ...record }: Safe<"bad-file">): Issue {
  const message = [
    `${fileLine(path, line)}: `,
    key === undefined ? "" : `${quote(key)} `,
    problem,
    record.parserMessage ? `: ${record.parserMessage}` : "",
    record.namedBy ? ` (the file is named by ${record.namedBy})` : "",
    record.mayBe === "value" ? " (attach a value that starts with @ to its flag with =)" : "",
    record.mayBe === "word" ? " (to pass an argument that starts with @, put -- before it)" : "",
  ];
  return { code, message: message.join(""), source: { kind: "file", name: path } };
}

type SafeKeyError = Safe<"unknown-key" | "object-for-value" | "argv-only-key" | "repeated-key" | "unknown-section">;

export function badKey(record: SafeKeyError): Issue {
  const { file = "", line } = record;
  const message = `${fileLine(file, line)}: ${keyProblem(record)}`;
  return { code: "config-file", message, source: { kind: "file", name: file } };
}

function keyProblem(record: SafeKeyError): string {
  const key = atFault(quote(record.key ?? ""));
  switch (record.kind) {
    case "unknown-key":
      return `unknown key ${key}${belongsTo(record.commands)}${suggestFix(record.similar)}`;
    case "unknown-section":
      return `unknown command ${key} in "$commands"${suggestFix(record.similar)}`;
    case "object-for-value":
      return `${key} takes a value, not an object`;
    case "argv-only-key":
      return `${key} can only be given on the command line; remove it from the file`;
    case "repeated-key": {
      const line = record.earlierLine ? ` on line ${record.earlierLine}` : "";
      return `${key} sets the same flag as ${quote(record.earlier)}${line}; keep one of them`;
    }
  }
}
