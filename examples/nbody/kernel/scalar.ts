// The reference kernel.
// biome-ignore-all lint/style/noNonNullAssertion: every index is below the arrays' length
import { bodiesIn, type Kernel, sumsIn, type Workspace } from "./workspace.js";

export function scalarKernel(workspace: Workspace): Kernel {
  const { count, cuts, softening } = workspace;
  const { pos_x: x, pos_y: y, pos_z: z, mass } = bodiesIn(workspace);
  const sums = sumsIn(workspace);
  return (slice) => {
    const { 0: ax, 1: ay, 2: az } = sums[slice]!;
    for (let i = cuts[slice]!; i < count; i++) ax[i] = ay[i] = az[i] = 0;
    for (let i = cuts[slice]!; i < cuts[slice + 1]!; i++) {
      let sumX = 0;
      let sumY = 0;
      let sumZ = 0;
      for (let j = i + 1; j < count; j++) {
        const dx = x[j]! - x[i]!;
        const dy = y[j]! - y[i]!;
        const dz = z[j]! - z[i]!;
        const squared = dx * dx + dy * dy + dz * dz + softening;
        const inverseCube = 1 / (squared * Math.sqrt(squared));
        const onI = mass[j]! * inverseCube;
        const onJ = mass[i]! * inverseCube;
        sumX += dx * onI;
        sumY += dy * onI;
        sumZ += dz * onI;
        ax[j]! -= dx * onJ;
        ay[j]! -= dy * onJ;
        az[j]! -= dz * onJ;
      }
      ax[i]! += sumX;
      ay[i]! += sumY;
      az[i]! += sumZ;
    }
  };
}
