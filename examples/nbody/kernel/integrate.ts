// Moves the bodies. A step is `before`, then the forces, then `after`.
// biome-ignore-all lint/style/noNonNullAssertion: every index is below the arrays' length
import type { Physics } from "./system.js";
import { bodiesIn, sumsIn, type Workspace } from "./workspace.js";

export interface Integrator {
  before(): void;
  after(): void;
}

export function createIntegrator(workspace: Workspace, { dt, gravity, integrator }: Physics): Integrator {
  const { count } = workspace;
  const { pos_x, pos_y, pos_z, vel_x, vel_y, vel_z } = bodiesIn(workspace);
  const [ax, ay, az] = sumsIn(workspace)[0]!;
  const impulse = (integrator === "euler" ? dt : dt / 2) * gravity;

  function kick(): void {
    for (let i = 0; i < count; i++) {
      vel_x[i]! += ax[i]! * impulse;
      vel_y[i]! += ay[i]! * impulse;
      vel_z[i]! += az[i]! * impulse;
    }
  }

  function kickAndDrift(): void {
    kick();
    for (let i = 0; i < count; i++) {
      pos_x[i]! += vel_x[i]! * dt;
      pos_y[i]! += vel_y[i]! * dt;
      pos_z[i]! += vel_z[i]! * dt;
    }
  }

  // Leapfrog's two half kicks are never merged, so a run can stop after any step and go on with the same bits.
  return integrator === "euler" ? { before() {}, after: kickAndDrift } : { before: kickAndDrift, after: kick };
}
