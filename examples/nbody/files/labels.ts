// Places a label beside each body of a plot, clear of the other labels, the bodies and the picture's edge.

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Mark {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  readonly text: string;
}

export const FONT_SIZE = 14;
const PADDING = 2;
const RING_STEP = 12;
/** Up and to the right comes first, as on a map. */
const DIRECTIONS = [-2, -6, 2, 6, 0, 8, -4, 4, -1, -3, -5, -7, 1, 3, 5, 7].map((each) => (each * Math.PI) / 8);

/** The viewer picks the font, so this errs on the wide side. */
export function sizeOf(text: string): Pick<Box, "width" | "height"> {
  const ems = (character: string): number =>
    /[MWmw@%]|[^\p{Script=Latin} -~]/u.test(character) ? 1.05 : /\p{Lu}|[^\p{L}\d ]/u.test(character) ? 0.85 : 0.65;
  const width = [...text].reduce((sum, character) => sum + ems(character) * FONT_SIZE, 0);
  return { width: width + 2 * PADDING, height: FONT_SIZE + 2 * PADDING };
}

/** Gives each mark the nearest free place. `taken` are the other things in the picture. */
export function placeLabels(marks: readonly Mark[], picture: Box, taken: readonly Box[]): Box[] {
  const obstacles = [...taken, ...marks.map(discOf)];
  return marks.map((mark) => {
    const places = [...placesAround(mark, picture)];
    const box = places.find((place) => !obstacles.some((other) => overlap(place, other))) ?? (places.at(-1) as Box);
    obstacles.push(box);
    return box;
  });
}

function discOf({ x, y, radius }: Mark): Box {
  return { left: x - radius, top: y - radius, width: 2 * radius, height: 2 * radius };
}

/** In widening rings, each pushed back into the picture. */
function* placesAround({ x, y, radius, text }: Mark, picture: Box): Generator<Box> {
  const { width, height } = sizeOf(text);
  const within = (value: number, most: number): number => Math.max(0, Math.min(most, value));
  for (let distance = radius + 3; distance < picture.width; distance += RING_STEP) {
    for (const angle of DIRECTIONS) {
      const [across, down] = [Math.cos(angle), Math.sin(angle)];
      // The side or corner that faces the body lies on the ring.
      const side = (share: number): number => (Math.abs(share) < 0.1 ? 0.5 : share > 0 ? 0 : 1);
      const left = within(x + distance * across - side(across) * width, picture.width - width);
      const top = within(y + distance * down - side(down) * height, picture.height - height);
      yield { left, top, width, height };
    }
  }
}

function overlap(a: Box, b: Box): boolean {
  return a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;
}
