import { checkOptions, filledListOf, type Rules } from "../model/options.js";
import { quote } from "../text/echo.js";
import type { ValueParser } from "./quantity.js";

export interface UrlOptions {
  /** Such as `["postgres"]`. They are http and https unless set. */
  readonly protocols?: readonly string[];
}

/** `URL`, in a way that also compiles for a consumer with neither Node's types nor the DOM's. */
type GlobalUrl = typeof globalThis extends { readonly URL: { readonly prototype: infer Url } }
  ? Url
  : { readonly href: string };

const RULES: Rules<UrlOptions> = {
  protocols: filledListOf({
    expected: 'a protocol such as "https"',
    test: (value) => typeof value === "string" && /^[a-z][a-z\d+.-]*:?$/i.test(value),
  }),
};

/**
 * Reads an address, and gives a `URL`.
 *
 * @example
 * const { api } = parse({ defaults: { api: flag("https://example.com", { parse: url() }) } });
 */
export function url(options: UrlOptions = {}): ValueParser<GlobalUrl> {
  checkOptions(options, RULES, "url");
  const protocols = (options.protocols ?? ["http", "https"]).map((name) => name.toLowerCase().replace(/:$/, ""));

  function read(text: string): URL | undefined {
    // `URL` would drop a line break, and would make a host of the `a` in `http:a` or `http:///a`.
    if (/\p{Cc}|^(https?|wss?|ftp):(?!\/\/[^/\\])/iu.test(text) || !URL.canParse(text)) return undefined;
    const parsed = new URL(text);
    return protocols.includes(parsed.protocol.slice(0, -1)) ? parsed : undefined;
  }

  function parse(given: string): URL {
    const text = given.trim();
    const parsed = read(text);
    if (parsed) return parsed;
    const cure = `${protocols[0]}://${text}`;
    // A user's name may come with a password, and a query with a token.
    const mayBeShown = !/[@?]/.test(text);
    const lacksProtocol = mayBeShown && text.length < 200 && /^[\w.[\]:-]*[\w\]](\/\S*)?$/.test(text) && read(cure);
    if (lacksProtocol) throw new Error(`${quote(text)} needs a protocol; type ${cure}`);
    const example = `${protocols[0]}://${protocols[0] === "file" ? "/data" : "example.com"}`;
    throw new Error(
      `expected a URL with ${protocols.join(" or ")}, such as ${example}${mayBeShown ? `, got ${quote(text)}` : ""}`,
    );
  }
  return Object.assign(parse, { placeholder: "url" });
}
