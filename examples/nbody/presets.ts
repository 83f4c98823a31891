// Systems to start from, each with the physics that suits it.
import { type Physics, type System, systemOf } from "./kernel/system.js";

/** What a preset, a state file or the user may set. */
export interface Settings extends Omit<Physics, "integrator"> {
  readonly integrator: Physics["integrator"] | "adaptive";
  readonly tolerance: number;
  readonly steps: number;
  readonly duration: number;
}

export interface Units {
  /** As the subject of a sentence: "NBabel's units". */
  readonly name: string;
  /** The gravitational constant in them. */
  readonly gravity: number;
}

export interface Start {
  readonly title: string;
  readonly system: System;
  readonly physics: Partial<Settings>;
  /** What a file's layout or headings say of its units, unless the file gives the gravity itself. */
  readonly units?: Units;
}

/** The Sun and the four giant planets, as in the n-body task of the Computer Language Benchmarks Game. */
export function jovian(): Start {
  const system = systemOf([
    [0, 0, 0, -0.00038766340719874267, -0.0032753590371765707, 2.3935734080003e-5, 39.47841760435743],
    [
      4.841431442464721, -1.1603200440274284, -0.10362204447112311, 0.606326392995832, 2.81198684491626,
      -0.02521836165988763, 0.03769367487038949,
    ],
    [
      8.34336671824458, 4.124798564124305, -0.4035234171143214, -1.0107743461787924, 1.8256623712304119,
      0.008415761376584154, 0.011286326131968767,
    ],
    [
      12.894369562139131, -15.111151401698631, -0.22330757889265573, 1.0827910064415354, 0.8687130181696082,
      -0.010832637401363636, 0.0017237240570597112,
    ],
    [
      15.379697114850917, -25.919314609987964, 0.17925877295037118, 0.979090732243898, 0.5946989986476762,
      -0.034755955504078104, 0.0020336868699246304,
    ],
  ]);
  return { title: "jovian", system, physics: { dt: 0.01, steps: 1000, gravity: 1, softening: 0, integrator: "euler" } };
}

/** One period of Chenciner and Montgomery's orbit, in which three equal masses chase each other. */
export function figureEight(): Start {
  const system = systemOf([
    [0.97000436, -0.24308753, 0, 0.466203685, 0.43236573, 0, 1],
    [-0.97000436, 0.24308753, 0, 0.466203685, 0.43236573, 0, 1],
    [0, 0, 0, -0.93240737, -0.86473146, 0, 1],
  ]);
  const physics = { dt: 6.32591398e-4, steps: 10_000, gravity: 1, softening: 0, integrator: "leapfrog" } as const;
  return { title: "figure-eight", system, physics };
}

/** A Plummer sphere in Hénon units, sampled by the method of Aarseth, Hénon and Wielen (1974). */
export function plummer(count: number, seed: number): Start {
  const random = generator(seed);
  const scale = (3 * Math.PI) / 16;
  const pointing = (length: number): number[] => {
    const z = 2 * random() - 1;
    const angle = 2 * Math.PI * random();
    const across = Math.sqrt(1 - z * z);
    return [length * across * Math.cos(angle), length * across * Math.sin(angle), length * z];
  };
  const rows = Array.from({ length: count }, () => {
    // The outermost thousandth of the mass is left out, since it reaches to infinity.
    const radius = 1 / Math.sqrt((0.999 * random()) ** (-2 / 3) - 1);
    // The speed as a share of the escape speed, by rejection.
    let share = random();
    while (0.1 * random() > share ** 2 * (1 - share ** 2) ** 3.5) share = random();
    const speed = share * Math.SQRT2 * (1 + radius ** 2) ** -0.25;
    return [...pointing(radius * scale), ...pointing(speed / Math.sqrt(scale)), 1 / count];
  });
  const system = systemOf(rows);
  // The centre of mass rests at the origin.
  for (const values of [system.pos_x, system.pos_y, system.pos_z, system.vel_x, system.vel_y, system.vel_z]) {
    const mean = values.reduce((sum, value) => sum + value) / count;
    values.set(values.map((value) => value - mean));
  }
  return {
    title: "plummer",
    system,
    physics: { dt: 0.005, steps: 200, gravity: 1, softening: 1e-4, integrator: "leapfrog" },
  };
}

/** Numbers between 0 and 1, from a linear congruential generator with Knuth's 64-bit constants. */
function generator(seed: number): () => number {
  let state = BigInt(seed);
  const next = (): number => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return (Number(state >> 12n) + 0.5) / 2 ** 52;
  };
  // The first numbers of neighbouring seeds are alike.
  for (let i = 0; i < 4; i++) next();
  return next;
}
