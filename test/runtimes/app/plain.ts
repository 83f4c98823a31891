import { defineConfig, describe, parse } from "zargs-ts";
import { toMan } from "zargs-ts/docs";
import { duration } from "zargs-ts/values";

const config = defineConfig({ defaults: { mode: "a" }, meta: { mode: { choices: ["a", "b"] } } });
const mode: "a" | "b" = parse(config).mode;
console.log(mode, toMan(describe()).startsWith(".TH"));

// @ts-expect-error: a wrong option
export const wrong = () => defineConfig({ defaults: { a: 1 }, meta: { a: { help: "", shrot: "a" } } });
if (duration()("1.5s") !== 1500) throw new Error("zargs-ts/values misreads");
