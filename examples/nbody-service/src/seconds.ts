// What every setting that is a time has in common.
import { duration } from "zargs-ts/values";
import * as z from "zod";

/** Takes `2h` or `7200`, and gives seconds. A bare number stays a number in `--print-config=json`. */
export function seconds(limits: { readonly min?: string; readonly max: string }) {
  const toMilliseconds = duration({ unit: "s", ...limits });
  return z.union([z.number(), z.string()]).transform((time) => toMilliseconds(String(time)) / 1000);
}

export function secondsMeta(help: string) {
  return { placeholder: "duration", help: `${help}, in seconds or with a unit` };
}
