// What the routes share.
import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from "fastify";
import type { ZodTypeProvider } from "fastify-type-provider-zod";
import * as z from "zod";
import { notFound } from "../store/refusal.js";
import { physicsOf, type Run, type Summary } from "../store/simulations.js";
import { RawJson, type runView, type simulationView } from "../views.js";

export type Api = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

export const uuid = z.guid().toLowerCase();
export const params = z.object({ id: z.string() });

/** An id of another form is one more that does not exist. */
export function idOf(request: { readonly params: { readonly id: string } }, what: "simulation" | "run"): string {
  return uuid.safeParse(request.params.id).data ?? notFound(what);
}

function stampsOf({ createdAt, updatedAt }: Run | Summary): { created_at: string; updated_at: string } {
  return { created_at: createdAt.toISOString(), updated_at: updatedAt.toISOString() };
}

export function showSimulation(simulation: Summary): z.infer<typeof simulationView> {
  const { id, name, bodyCount } = simulation;
  return { id, name, physics: physicsOf(simulation), body_count: bodyCount, ...stampsOf(simulation) };
}

/** A completed run keeps its checkpoint only until its analysis is over. */
function analysisStatusOf({
  status,
  hasCheckpoint,
  analysis,
  analysisError,
}: Run): z.infer<typeof runView>["analysis_status"] {
  if (analysis !== null) return "completed";
  if (status === "completed" && hasCheckpoint) return "pending";
  return analysisError === null ? undefined : "failed";
}

export function showRun(run: Run): z.infer<typeof runView> {
  const { initialEnergy: initial, finalEnergy: final } = run;
  return {
    id: run.id,
    simulation_id: run.simulationId,
    status: run.status,
    time_step: run.timeStep,
    num_steps: run.numSteps,
    steps_done: run.stepsDone,
    energy: initial === null || final === null ? undefined : { initial, final },
    error: run.error ?? undefined,
    analysis_status: analysisStatusOf(run),
    analysis: run.analysis === null ? undefined : new RawJson(run.analysis),
    analysis_error: run.analysisError ?? undefined,
    ...stampsOf(run),
  };
}
