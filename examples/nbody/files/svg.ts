// Draws orbits in the x-y plane.
import { clip, printable } from "../messages.js";
import { type Box, FONT_SIZE, type Mark, placeLabels, sizeOf } from "./labels.js";
import { shortest } from "./numbers.js";

export interface Point {
  readonly x: number;
  readonly y: number;
  /** A line may be drawn to it from the point before. If not, it is a dot. */
  readonly joined: boolean;
}

export interface Orbit {
  readonly id: string;
  /** In order of time. The last is where the body is now. */
  readonly points: readonly Point[];
}

const WIDTH = 800;
const MARGIN = 48;
/** Bodies get labels up to these counts: if their ids are only numbers, and if they are names. */
const MOST_NUMBERED = 10;
const MOST_NAMED = 30;
const RADIUS = 5;
/** A label farther than this from its body gets a line to it. */
const BESIDE = 12;
const BACKGROUND = "#10141f";
const COLORS = [
  "#ffb347",
  "#5ec8f8",
  "#f77fbe",
  "#8be28b",
  "#c5a3ff",
  "#ff7b72",
  "#f4e66a",
  "#62e0cf",
  "#d9b99b",
  "#aab8ff",
];

function xml(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** In a crowd, a few far bodies would shrink the rest to a dot, so the outermost are left off the picture. */
function span(orbits: readonly Orbit[], axis: "x" | "y"): [low: number, high: number] {
  const values = Float64Array.from(orbits.flatMap(({ points }) => points.map((point) => point[axis]))).sort();
  const cut = orbits.length > 50 ? Math.floor(values.length * 0.03) : 0;
  return [values[cut] as number, values[values.length - 1 - cut] as number];
}

/** The text faces its body, since it is mostly narrower than its box. */
function drawLabel(
  { x, y, text }: Mark,
  { left, top, width, height }: Box,
  color: string,
): [line: string, label: string] {
  const [endX, endY] = [Math.max(left, Math.min(left + width, x)), Math.max(top, Math.min(top + height, y))];
  const [anchor, at] =
    x <= left ? ["start", left + 2] : x >= left + width ? ["end", left + width - 2] : ["middle", left + width / 2];
  const isFar = Math.hypot(endX - x, endY - y) > BESIDE;
  return [
    isFar
      ? `<line x1="${x}" y1="${y}" x2="${endX.toFixed(1)}" y2="${endY.toFixed(1)}" stroke="${color}" stroke-opacity="0.7"/>`
      : "",
    `<text x="${at.toFixed(1)}" y="${(top + FONT_SIZE).toFixed(1)}" text-anchor="${anchor}" fill="${color}">${xml(text)}</text>`,
  ];
}

export function drawOrbits(orbits: readonly Orbit[], title: string): string {
  const [left, right] = span(orbits, "x");
  const [bottom, top] = span(orbits, "y");
  const extent = Math.max(right - left, top - bottom) || 1;
  const scale = (WIDTH - 2 * MARGIN) / extent;
  const height = Math.round(Math.max(120, (top - bottom) * scale) + 2 * MARGIN + 24);
  const clamp = (value: number): string => String(Math.round(Math.max(-1e5, Math.min(1e5, value)) * 10) / 10);
  const place = ({ x, y }: Point): [string, string] => [
    clamp(WIDTH / 2 + (x - left - (right - left) / 2) * scale),
    clamp(height / 2 - (y - bottom - (top - bottom) / 2) * scale),
  ];
  const labelled = orbits.length <= (orbits.some(({ id }) => /\p{L}/u.test(id)) ? MOST_NAMED : MOST_NUMBERED);
  const color = (i: number): string => COLORS[i % COLORS.length] as string;

  function trail(points: readonly Point[], i: number, style: string): string {
    const moves = points.map((point, at) =>
      at && point.joined ? `L${place(point).join(" ")}` : `M${place(point).join(" ")}h0`,
    );
    return `<path d="${moves.filter((move, at) => move !== moves[at - 1]).join("")}" stroke="${color(i)}" ${style}/>`;
  }

  // The last stretch of each trail is drawn again in bold, which shows the direction, and each body on a shared orbit.
  // With `opacity`, a renderer makes a layer of each path, and resvg aborts on some.
  const trails = [
    ...orbits.map(({ points }, i) => trail(points, i, 'stroke-width="1.2" stroke-opacity="0.55"')),
    ...(labelled
      ? orbits.map(({ points }, i) => trail(points.slice(Math.floor(points.length * 0.72)), i, 'stroke-width="2.5"'))
      : []),
  ];
  const marks = orbits.map(({ id, points }): Mark => {
    const [x, y] = place(points.at(-1) as Point);
    return { x: Number(x), y: Number(y), radius: labelled ? RADIUS : 1.8, text: clip(printable(id), 24) };
  });
  const bodies = marks.map(({ x, y, radius }, i) => `<circle cx="${x}" cy="${y}" r="${radius}" fill="${color(i)}"/>`);
  const unit = Number(`1e${Math.floor(Math.log10(extent / 2))}`);
  const bar = clamp(unit * scale);
  const caption = clip(title, 80);
  const taken = [
    { left: 14, top: 26 - FONT_SIZE, ...sizeOf(printable(caption)) },
    { left: 14, top: height - 24 - FONT_SIZE, width: Math.max(unit * scale, sizeOf(shortest(unit)).width), height: 24 },
  ];
  const boxes = labelled ? placeLabels(marks, { left: 0, top: 0, width: WIDTH, height }, taken) : [];
  const labels = boxes.map((box, i) => drawLabel(marks[i] as Mark, box, color(i)));
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="${FONT_SIZE}" fill="#d8dee9">
<title>${xml(title)}</title>
<rect width="100%" height="100%" fill="${BACKGROUND}"/>
<g fill="none" stroke-linecap="round" stroke-linejoin="round">
${trails.join("\n")}
${labels.map(([line]) => line).join("")}</g>
${bodies.join("\n")}
<g stroke="${BACKGROUND}" stroke-width="4" stroke-linejoin="round" paint-order="stroke">
${labels.map(([, label]) => label).join("\n")}
</g>
<text x="16" y="26">${xml(caption)}</text>
<path d="M16 ${height - 16}h${bar}" stroke="#d8dee9"/><text x="16" y="${height - 24}">${shortest(unit)}</text>
</svg>
`;
}
