import { defineConfig, parse } from "zargs-ts";
import * as z from "zod";
import * as mini from "zod/mini";

const full = defineConfig({ schema: z.object({ port: z.int().max(9).default(1).meta({ short: "p" }) }) });
const small = defineConfig({ schema: mini.object({ on: mini.stringbool() }), meta: { on: { short: "o" } } });
const port: number = parse(full).port;
const on: boolean = small.get().on;
console.log(port, on);

// @ts-expect-error: a wrong key
export const wrong = () => defineConfig({ schema: z.object({ a: z.int() }), meta: { a: {}, b: {} } });
