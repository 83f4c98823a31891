import { among, checkOptions, type Rules } from "../model/options.js";
import { bareNumber, DECIMAL, exactly, LIMIT, type Limits, ONE, parserOf, type ValueParser } from "./quantity.js";

export interface ByteSizeOptions extends Limits {
  /** What `10M` counts in. With 1024, `10MB` does so too. Without it, `10M` is an error. */
  readonly base?: 1000 | 1024;
}

const RULES: Rules<ByteSizeOptions> = { min: LIMIT, max: LIMIT, base: among("1000 or 1024", 1000, 1024) };

const PREFIXES = "KMGTP";

/**
 * Reads a size such as `512`, `10MB` or `1.5 GiB`, and gives its whole bytes.
 *
 * @example
 * const { limit } = parse({ defaults: { limit: flag("10MB", { parse: byteSize({ max: "1GiB" }) }) } });
 */
export function byteSize(options: ByteSizeOptions = {}): ValueParser<number> {
  checkOptions(options, RULES, "byteSize");
  const read = (text: string): number | string | undefined => readSize(text, options.base);
  return parserOf({ maker: "byteSize", placeholder: "size", unit: "B", examples: ["10MB", "512KiB"], read }, options);
}

function readSize(text: string, base: number | undefined): number | string | undefined {
  const bare = bareNumber(text);
  if (bare !== undefined) return Number(bare / ONE);
  const pattern = new RegExp(String.raw`^(${DECIMAL})\s*(?:B|BYTES?|([${PREFIXES}])(I?)(B?))$`);
  const [, amount, prefix, binary, bytes] = pattern.exec(text.toUpperCase()) ?? [];
  if (amount === undefined) return undefined;
  if (!prefix) return Number(exactly(amount) / ONE);
  if (!binary && !bytes && !base)
    return `may count in 1000s or in 1024s; type ${amount}${prefix}B or ${amount}${prefix}iB`;
  const step = BigInt(binary ? 1024 : (base ?? 1000));
  return Number((exactly(amount) * step ** BigInt(PREFIXES.indexOf(prefix) + 1)) / ONE);
}
