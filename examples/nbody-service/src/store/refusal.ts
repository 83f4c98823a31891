/** A request that cannot be met, in words for its sender. */
export class Refusal extends Error {
  constructor(
    readonly code: "invalid" | "unauthorized" | "forbidden" | "not_found" | "busy" | "key_reused" | "queue_full",
    message: string,
    readonly field?: string,
  ) {
    super(message);
  }
}

export function notFound(what: "simulation" | "run", field = "id"): never {
  throw new Refusal("not_found", `there is no such ${what}`, field);
}
