// Records the orbits for --plot, in memory that does not grow with the run.
import { defineConfig } from "zargs-ts";
import * as z from "zod";
import { drawOrbits, type Point } from "./files/svg.js";
import { writeAtomically } from "./files/write.js";
import { isFixed, type Plan, type Recorder } from "./kernel/plan.js";
import type { End } from "./kernel/simulate.js";
import type { System } from "./kernel/system.js";
import { checkTarget } from "./targets.js";

const MOST_TRAILS = 500;
const MOST_POINTS = 64_000;
const LONGEST_TRAIL = 4000;
/**
 * An adaptive step is cut into ticks: so many of its own, for the short steps of a sharp turn, and its share of those
 * of the whole run, for the long ones. A fixed step is one tick.
 */
const TICKS_PER_STEP = 32;
const TICKS_PER_RUN = 100_000;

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

export interface Plot extends Recorder {
  write(end: End, title: string): void;
}

type Sample = readonly [x: number, y: number, vx: number, vy: number];

/** In a long run the samples lie far apart on the orbit, and a line between two would cut across it. */
function isStraight([x0, y0, vx0, vy0]: Sample, [x1, y1, vx1, vy1]: Sample, time: number): boolean {
  const miss = Math.hypot(x1 - x0 - ((vx0 + vx1) / 2) * time, y1 - y0 - ((vy0 + vy1) / 2) * time);
  return miss <= 0.008 * Math.hypot(x1 - x0, y1 - y0);
}

export function preparePlot(start: System, plan: Plan): Plot | undefined {
  const { plot: path } = config.get();
  if (!path) return undefined;
  checkTarget("--plot", path);

  const trails = Math.min(start.count, MOST_TRAILS);
  const capacity = Math.min(LONGEST_TRAIL, 2 * Math.floor(MOST_POINTS / trails / 2));
  // A frame holds one sample of every trail. One is kept every `stride` ticks, and the run's end goes after them.
  const size = 4 * trails;
  const frames = new Float64Array((capacity + 1) * size);
  const times = new Float64Array(capacity + 1);
  const dt = isFixed(plan) ? plan.physics.dt : 0;
  const alwaysJoined = isFixed(plan) ? 4 : 2 * TICKS_PER_STEP;
  let kept = 0;
  let stride = 1;
  let ticks = 0;

  function store({ pos_x, pos_y, vel_x, vel_y }: System, time: number): void {
    for (let body = 0, at = kept * size; body < trails; body++) {
      frames[at++] = pos_x[body] as number;
      frames[at++] = pos_y[body] as number;
      frames[at++] = vel_x[body] as number;
      frames[at++] = vel_y[body] as number;
    }
    times[kept++] = time;
  }

  function record(system: System, time: number): void {
    if (kept === capacity) {
      // Full: keep every other frame, and take them half as often from here on.
      kept /= 2;
      stride *= 2;
      for (let i = 1; i < kept; i++) {
        frames.copyWithin(i * size, 2 * i * size, (2 * i + 1) * size);
        times[i] = times[2 * i] as number;
      }
    }
    store(system, time);
  }

  function pointsOf(body: number): Point[] {
    const sample = (i: number): Sample => [...frames.subarray(i * size + 4 * body, i * size + 4 * body + 4)] as never;
    return Array.from({ length: kept }, (_, i) => {
      const apart = Math.min(stride, ticks - (i - 1) * stride);
      const time = (times[i] as number) - (times[i - 1] as number);
      const [x, y] = sample(i);
      return { x, y, joined: i > 0 && (apart <= alwaysJoined || isStraight(sample(i - 1), sample(i), time)) };
    });
  }

  record(start, 0);
  return {
    afterStep(system) {
      if (++ticks === kept * stride) record(system, ticks * dt);
    },
    duringStep({ from, to, stateAt }) {
      const first = ticks;
      const count = TICKS_PER_STEP + Math.floor((TICKS_PER_RUN * (to - from)) / plan.duration);
      for (ticks += count; kept * stride <= ticks; ) {
        const time = from + ((to - from) * (kept * stride - first)) / count;
        record(stateAt(time), time);
      }
    },
    write({ system: end, time }, title) {
      store(end, time);
      const orbits = end.ids.slice(0, trails).map((id, body) => ({ id, points: pointsOf(body) }));
      const caption = trails < end.count ? `${title}, the first ${trails} of ${end.count} bodies` : title;
      writeAtomically(path, drawOrbits(orbits, caption));
    },
  };
}
