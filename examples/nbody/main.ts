// Runs a simulation. Every flag belongs to one of the modules below, and this file declares none.
// biome-ignore-all assist/source/organizeImports: the order of the imports is the order of the help
import { parse } from "zargs-ts";
import "./program.js";
import { loadBodies } from "./bodies.js";
import { choosePhysics, givenPhysics } from "./physics.js";
import { chooseEngine } from "./engine.js";
import { prepareOutput } from "./output.js";
import { preparePlot } from "./plot.js";
import { adviseBefore, adviseEnergy } from "./advice/notices.js";
import { Failure, note } from "./messages.js";
import { simulate } from "./kernel/simulate.js";
import { watchRun } from "./progress.js";
import { survivePipeErrors } from "./streams.js";

async function main(): Promise<void> {
  parse();
  const start = await loadBodies();
  const { steps, ...physics } = choosePhysics(start.physics);
  const output = prepareOutput(start.system, physics);
  const plot = preparePlot(start.system, physics.dt);

  const given = givenPhysics();
  const advice = adviseBefore(start, { ...physics, steps }, given);
  if (advice) note(advice);

  const watch = watchRun(steps);
  const end = await simulate(start.system, steps, physics, chooseEngine(start.system.count), {
    afterStep: plot?.record,
    afterBatch: watch.carryOn,
  }).finally(watch.clear);

  output.save(end.system);
  plot?.write(end.system, end.steps, start.title);
  // Measuring a large system takes a while. The files are safe by now, so Ctrl-C may end that.
  watch.release();
  const energy = output.print(end.system, end.steps, start.title);
  const isPlainPreset = start.physics.steps !== undefined && !Object.keys(given).length;
  const lateAdvice = !advice && !isPlainPreset && energy && adviseEnergy(start.system, energy, physics);
  if (lateAdvice) note(lateAdvice);
  if (end.steps < steps) {
    note(`stopped after ${end.steps} of ${steps} steps`);
    process.exitCode ||= watch.exitCode();
  }
}

survivePipeErrors();
main().catch((error: unknown) => {
  if (!(error instanceof Failure)) throw error;
  note(error.message);
  process.exitCode = error.exitCode;
});
