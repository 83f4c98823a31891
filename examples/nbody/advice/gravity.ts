// Notices that the default gravity, which is for SI units, does not fit the bodies.
import { brief } from "../files/numbers.js";
import { DEFAULT_PHYSICS } from "../files/state.js";
import type { Start } from "../presets.js";
import { balancedGravity, bulkOf } from "./bulk.js";

const SI = DEFAULT_PHYSICS.gravity;
const STANDARD = "the default is for metres, kilograms and seconds";
const CONVERT = "no unit or factor such as 10^24 kg is converted; convert the file, or give the --gravity of its units";

interface Usual {
  readonly gravity: string;
  readonly name: string;
}

const N_BODY = { gravity: "1", name: "N-body units" };
const STRONGER: readonly Usual[] = [
  { gravity: "39.478", name: "AU, years and solar masses" },
  { gravity: "2.9591e-4", name: "AU, days and solar masses" },
  N_BODY,
];
const WEAKER: readonly Usual[] = [
  { gravity: "6.6743e-20", name: "kilometres, kilograms and seconds" },
  { gravity: "1.985e-29", name: "AU, years and kilograms" },
  { gravity: "1.488e-34", name: "AU, days and kilograms" },
];
/** Gravity of under this share of what would hold the system together bends no path visibly. */
const FEEBLE = 1e-3;
/** In kilograms, a whole system of under this mass would be no matter for astronomy. */
const LIGHT = 1e9;
/** In time scales: a fall from rest that moves no body by a pixel of a plot. */
const STILL_FALL = 0.04;
const SPEED_OF_LIGHT = 299_792_458;

const cureFor = ({ name, gravity }: Usual): string => `${STANDARD}; for ${name}, try --gravity ${gravity}`;

export function adviseGravity({ title, system, units }: Start, duration: number): string | undefined {
  if (units && Math.abs(units.gravity / SI - 1) > 1e-3)
    return `${title}: ${units.name} need --gravity ${brief(units.gravity)}; ${STANDARD}`;

  // With units in the headings, they are SI, and no others are guessed.
  const balanced = balancedGravity(system);
  if (SI < FEEBLE * balanced) {
    // 0 for a circular orbit, and 1 for both an escape and a straight fall.
    const eccentricity = ({ gravity }: Usual): number => Math.abs(balanced / Number(gravity) - 1);
    const [fitting] = STRONGER.filter((each) => eccentricity(each) < 1).sort(
      (a, b) => eccentricity(a) - eccentricity(b),
    );
    const cure = fitting && !units ? cureFor(fitting) : `${STANDARD}, and ${CONVERT}`;
    return `${title}: gravity does almost nothing at these masses, distances and speeds; ${cure}`;
  }
  if (!(balanced < FEEBLE * SI)) return undefined;

  // The bodies are all but at rest, for this gravity. That may be meant, as a fall.
  const { mass, radius, speed } = bulkOf(system, SI);
  if (mass < LIGHT) {
    if (units || !(duration < (STILL_FALL * radius) / speed)) return undefined;
    return `${title}: the bodies are at rest, and gravity will hardly move them in a time of ${brief(duration)}; ${cureFor(N_BODY)}`;
  }
  // These lie so far apart that the window can take in a comet at its farthest, and a flyby.
  const fitting = units ? undefined : WEAKER.find(({ gravity }) => isBetween(balanced / Number(gravity), 1e-3, 10));
  if (!fitting && !(speed > SPEED_OF_LIGHT && Number.isFinite(speed))) return undefined;
  const cure = fitting ? cureFor(fitting) : `${STANDARD}, and ${CONVERT}`;
  return `${title}: gravity is far too strong for these masses, distances and speeds; ${cure}`;
}

function isBetween(value: number, low: number, high: number): boolean {
  return value > low && value < high;
}
