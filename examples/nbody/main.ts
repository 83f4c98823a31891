// Runs a simulation. Every flag belongs to one of the modules below, and this file declares none.
// biome-ignore-all assist/source/organizeImports: the order of the imports is the order of the help
import { parse } from "zargs-ts";
import "./program.js";
import { loadBodies } from "./bodies.js";
import { choosePlan, givenPhysics } from "./physics.js";
import { chooseEngine } from "./engine.js";
import { prepareOutput } from "./output.js";
import { preparePlot } from "./plot.js";
import { prepareTrajectory } from "./trajectory.js";
import { advise } from "./advice/notices.js";
import { Failure, note } from "./messages.js";
import { carryOut } from "./kernel/plan.js";
import { shortfall, watchRun } from "./progress.js";
import { survivePipeErrors } from "./streams.js";

async function main(): Promise<void> {
  parse();
  const start = await loadBodies();
  const plan = choosePlan(start.physics);
  const output = prepareOutput(start.system, plan.physics);
  const plot = preparePlot(start.system, plan);
  const advice = advise(start, plan, givenPhysics());

  // From here on a signal stops the run in good order, so that no unfinished file is left.
  const watch = watchRun(plan);
  const trajectory = prepareTrajectory(start.system, plan);
  for (const notice of advice.before) note(notice);
  const recorders = [plot, trajectory].filter((each) => each !== undefined);
  const end = await carryOut(start.system, plan, chooseEngine(start.system.count), recorders, watch.carryOn).finally(
    watch.clear,
  );

  output.save(end.system);
  trajectory?.save();
  plot?.write(end, start.title);
  // Measuring a large system takes a while. The files are safe by now, so Ctrl-C may end that.
  watch.release();
  const energy = output.print(end, start.title);
  const lost = energy && advice.onEnergy(energy);
  if (lost) note(lost);
  const stopped = shortfall(plan, end);
  if (stopped) {
    note(stopped);
    process.exitCode ||= watch.exitCode();
  }
}

survivePipeErrors();
main().catch((error: unknown) => {
  if (!(error instanceof Failure)) throw error;
  note(error.message);
  process.exitCode = error.exitCode;
});
