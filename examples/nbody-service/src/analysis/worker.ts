// Posts a completed run's state to the operator's analysis server. Nothing here changes the run's status.
import { printable } from "../../../nbody/messages.js";
import { reasonOf } from "../log.js";
import type { Services } from "../services.js";
import { endAnalysis, noteAnalysisError, stateToAnalyse } from "../store/analyses.js";
import { analysisConfig } from "./config.js";

/** So that one reply that hangs holds up no other. */
const AT_A_TIME = 4;
const MOST_BYTES = 1024 * 1024;

export async function startAnalysis(services: Services): Promise<void> {
  const { database, queue } = services;
  for (let i = 0; i < AT_A_TIME; i++) await queue.work("analyses", ({ data }) => analyse(data.runId, services));
  await queue.work("dead-analyses", ({ data }) => endAnalysis(database.db, data.runId));
}

async function analyse(runId: string, { database: { db }, stopping }: Services): Promise<void> {
  const state = await stateToAnalyse(db, runId);
  if (!state) return endAnalysis(db, runId);
  const { url, timeout } = analysisConfig.get();
  const limit = new AbortController();
  const timer = setTimeout(() => limit.abort(new Error(`no whole reply within ${timeout} s`)), timeout * 1000);
  const stop = (): void => limit.abort(new Error("the service stopped"));
  stopping.addEventListener("abort", stop);
  try {
    const analysis = await post(url as string, state, runId, limit.signal);
    await endAnalysis(db, runId, { analysis });
  } catch (error) {
    await noteAnalysisError(db, runId, printable(reasonOf(error)));
    throw error;
  } finally {
    clearTimeout(timer);
    stopping.removeEventListener("abort", stop);
  }
}

/** The reply as JSON, or else as text. */
async function post(url: string, body: string, runId: string, signal: AbortSignal): Promise<unknown> {
  // A redirect is not followed, so that only the operator decides where a state goes.
  const headers = { "content-type": "application/json", "idempotency-key": runId };
  const response = await fetch(url, { method: "POST", headers, body, signal, redirect: "manual" });
  if (!response.ok) {
    await response.body?.cancel();
    throw new Error(`the analysis server answered ${response.status}`);
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > MOST_BYTES) throw new Error("the reply is larger than the limit of 1 MiB");
    chunks.push(chunk);
  }
  const text = new TextDecoder().decode(Buffer.concat(chunks));
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
