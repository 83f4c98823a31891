// Records the orbits for --plot, in memory that does not grow with the run.
import { defineConfig } from "zargs-ts";
import * as z from "zod";
import { drawOrbits, type Point } from "./files/svg.js";
import { checkWritable, writeAtomically } from "./files/write.js";
import type { System } from "./kernel/system.js";

const MOST_TRAILS = 500;
const MOST_POINTS = 64_000;
const LONGEST_TRAIL = 4000;

const config = defineConfig({
  name: "output",
  schema: z.object({
    plot: z
      .string()
      .regex(/\.svg$/i, "the file's name must end in .svg")
      .optional(),
  }),
  meta: { plot: { help: "Draw the orbits, seen from above, as .svg", placeholder: "file", path: true } },
});

export interface Plot {
  record(system: System, step: number): void;
  write(end: System, title: string): void;
}

export function preparePlot(start: System): Plot | undefined {
  const { plot: path } = config.get();
  if (!path) return undefined;
  checkWritable(path);

  const trails = Math.min(start.count, MOST_TRAILS);
  const capacity = Math.min(LONGEST_TRAIL, 2 * Math.floor(MOST_POINTS / trails / 2));
  // One frame holds x and y of every trail. A frame is kept every `stride` steps.
  const size = 2 * trails;
  const frames = new Float64Array(capacity * size);
  let kept = 0;
  let stride = 1;

  function record({ pos_x, pos_y }: System, step: number): void {
    if (step !== kept * stride) return;
    if (kept === capacity) {
      // Full: keep every other frame, and take them half as often from here on.
      kept /= 2;
      stride *= 2;
      for (let i = 1; i < kept; i++) frames.copyWithin(i * size, 2 * i * size, (2 * i + 1) * size);
    }
    for (let body = 0; body < trails; body++) {
      frames[kept * size + 2 * body] = pos_x[body] as number;
      frames[kept * size + 2 * body + 1] = pos_y[body] as number;
    }
    kept++;
  }

  record(start, 0);
  return {
    record,
    write(end, title) {
      const orbits = end.ids.slice(0, trails).map((id, body) => {
        const at = (i: number): Point => [
          frames[i * size + 2 * body] as number,
          frames[i * size + 2 * body + 1] as number,
        ];
        const last: Point = [end.pos_x[body] as number, end.pos_y[body] as number];
        return { id, points: [...Array.from({ length: kept }, (_, i) => at(i)), last] };
      });
      writeAtomically(
        path,
        drawOrbits(orbits, trails < end.count ? `${title}, the first ${trails} of ${end.count} bodies` : title),
      );
    },
  };
}
