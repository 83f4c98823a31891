/** A request that cannot be met, in words for its sender. */
export class Refusal extends Error {
  constructor(
    readonly code:
      | "invalid"
      | "unauthorized"
      | "forbidden"
      | "not_found"
      | "busy"
      | "unsupported_encoding"
      | "key_reused"
      | "queue_full"
      | "unavailable",
    message: string,
    readonly field?: string,
    /** For `busy`: the run that is in the way. */
    readonly runId?: string,
  ) {
    super(message);
  }
}

export function notFound(what: "simulation" | "run", field = "id"): never {
  throw new Refusal("not_found", `there is no such ${what}`, field);
}

export function keyReused(): never {
  throw new Refusal("key_reused", "this Idempotency-Key was used with another body", "idempotency-key");
}
