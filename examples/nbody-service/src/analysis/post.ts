// One request to the analysis server.

const MAX_BYTES = 1024 * 1024;

export class BadStatus extends Error {
  /** From `Retry-After`, or 0. */
  readonly retryAfterSeconds: number;

  constructor({ status, headers }: Response) {
    super(`the analysis server answered ${status}`);
    const header = headers.get("retry-after") ?? "";
    this.retryAfterSeconds = /^\d+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000 || 0;
  }
}

/** The reply as JSON text: its own if it is JSON, so that every digit is kept, and else a JSON string. */
export async function post(url: string, body: string, runId: string, signal: AbortSignal): Promise<string> {
  // A redirect is not followed, so that only the operator decides where a state goes.
  const headers = { "content-type": "application/json", "idempotency-key": runId };
  const response = await fetch(url, { method: "POST", headers, body, signal, redirect: "manual" });
  if (!response.ok) {
    await response.body?.cancel();
    throw new BadStatus(response);
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > MAX_BYTES) throw new Error("the reply is larger than the limit of 1 MiB");
    chunks.push(chunk);
  }
  const text = new TextDecoder().decode(Buffer.concat(chunks));
  try {
    JSON.parse(text);
    return text.trim();
  } catch {
    return JSON.stringify(text);
  }
}
