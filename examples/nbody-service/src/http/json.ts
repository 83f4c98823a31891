// JSON in requests and replies.
import { isUtf8 } from "node:buffer";
import type { ZodType } from "zod";
import { Refusal } from "../store/refusal.js";
import { RawJson } from "../views.js";
import type { Api } from "./api.js";

function stringify(value: unknown): string {
  if (value instanceof RawJson) return value.text;
  if (Array.isArray(value)) return `[${value.map(stringify).join(",")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return `{${members.map(([key, member]) => `${JSON.stringify(key)}:${stringify(member)}`).join(",")}}`;
}

export function useJson(api: Api): void {
  api.setSerializerCompiler<ZodType>(
    ({ schema }) =>
      (data) =>
        stringify(schema.parse(data)),
  );

  const parse = api.getDefaultJsonParser("error", "error");
  api.removeAllContentTypeParsers();
  api.addContentTypeParser<Buffer>("application/json", { parseAs: "buffer" }, (request, bytes, done) => {
    // Many clients send the header with every request, also with a DELETE that has no body.
    if (!bytes.length) return done(null, undefined);
    const { "content-encoding": encoding = "identity" } = request.headers;
    if (!/^(identity)?$/i.test(encoding))
      return done(
        new Refusal(
          "unsupported_encoding",
          "a compressed body is not taken; send it with no Content-Encoding",
          "content-encoding",
        ),
      );
    if (!isUtf8(bytes)) return done(new Refusal("invalid", "the body is not UTF-8", "body"));
    return parse(request, bytes.toString(), done);
  });
}
