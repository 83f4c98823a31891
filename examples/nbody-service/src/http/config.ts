import { defineConfig } from "zargs-ts";
import * as z from "zod";
import { seconds, secondsMeta } from "../seconds.js";

const SIZE = /^([1-9]\d{0,9}) ?(?:([km])i?b?)?$/i;
const UNITS: Readonly<Record<string, number>> = { k: 1024, m: 1024 * 1024 };

const size = z
  .string()
  .regex(SIZE, "expected a number of bytes, or a size such as 512KiB or 8MiB")
  .transform((text) => {
    const [, count, unit = ""] = SIZE.exec(text) ?? [];
    return Number(count) * (UNITS[unit.toLowerCase()] ?? 1);
  })
  .refine((bytes) => bytes <= 64 * 1024 * 1024, "the most is 64MiB");

export const httpConfig = defineConfig({
  name: "http",
  commands: ["serve"],
  schema: z.object({
    port: z.int().min(0).max(65_535).default(8080),
    host: z.string().min(1).default("127.0.0.1"),
    bodyLimit: size.prefault("1MiB"),
    // Under the 60 s after which nginx and most load balancers give up.
    wait: seconds({ max: "1h" }).prefault(50),
  }),
  meta: {
    port: { short: "p", env: "PORT", help: "0 picks a free one" },
    host: { placeholder: "address", help: "Any but loopback needs an API key" },
    bodyLimit: { placeholder: "size", help: "The largest request; 1MiB holds about 5,000 bodies" },
    wait: secondsMeta("How long POST /simulate waits before it answers 202"),
  },
});
