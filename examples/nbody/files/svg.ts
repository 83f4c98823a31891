// Draws orbits in the x-y plane.
import { clip, printable } from "../messages.js";

export type Point = readonly [x: number, y: number];

export interface Orbit {
  readonly id: string;
  /** In order of time. The last is where the body is now. */
  readonly points: readonly Point[];
}

const WIDTH = 800;
const MARGIN = 48;
const MOST_LABELLED = 10;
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
function span(orbits: readonly Orbit[], axis: 0 | 1): [low: number, high: number] {
  const values = Float64Array.from(orbits.flatMap(({ points }) => points.map((point) => point[axis]))).sort();
  const cut = orbits.length > 50 ? Math.floor(values.length * 0.03) : 0;
  return [values[cut] as number, values[values.length - 1 - cut] as number];
}

/** In a very long run the samples lie far apart on the orbit, and lines between them would cut across it. */
function isSparse(points: readonly Point[]): boolean {
  const headings = points
    .slice(1)
    .map(([x, y], i) => Math.atan2(y - (points[i] as Point)[1], x - (points[i] as Point)[0]));
  const sharp = headings.slice(1).filter((heading, i) => Math.cos(heading - (headings[i] as number)) < 0.9);
  return points.length > 100 && sharp.length > points.length / 5;
}

export function drawOrbits(orbits: readonly Orbit[], title: string): string {
  const [left, right] = span(orbits, 0);
  const [bottom, top] = span(orbits, 1);
  const extent = Math.max(right - left, top - bottom) || 1;
  const scale = (WIDTH - 2 * MARGIN) / extent;
  const height = Math.round(Math.max(120, (top - bottom) * scale) + 2 * MARGIN + 24);
  const clamp = (value: number): string => String(Math.round(Math.max(-1e5, Math.min(1e5, value)) * 10) / 10);
  const place = ([x, y]: Point): [string, string] => [
    clamp(WIDTH / 2 + (x - left - (right - left) / 2) * scale),
    clamp(height / 2 - (y - bottom - (top - bottom) / 2) * scale),
  ];
  const labelled = orbits.length <= MOST_LABELLED;
  const color = (i: number): string => COLORS[i % COLORS.length] as string;

  const trails = orbits.map(({ points }, i) => {
    const sparse = isSparse(points);
    const stops = points.map((point) => place(point).join(" ")).filter((stop, at, all) => stop !== all[at - 1]);
    const path = sparse ? stops.map((stop) => `M${stop}h0`).join("") : `M${stops.join(" ")}`;
    // Each trail is thinner than the one below it, so that bodies on one orbit all show.
    const width = sparse || !labelled ? 1.2 : 1.4 + (3.6 * (orbits.length - 1 - i)) / Math.max(2, orbits.length - 1);
    return `<path d="${path}" stroke="${color(i)}" stroke-width="${width.toFixed(1)}"/>`;
  });
  const bodies = orbits.map(({ id, points }, i) => {
    const [x, y] = place(points.at(-1) as Point);
    const label = labelled ? `<text x="${x}" y="${y}" dx="10" dy="-10">${xml(clip(id, 24))}</text>` : "";
    return `<circle cx="${x}" cy="${y}" r="${labelled ? 7 : 1.8}" fill="${color(i)}"/>${label}`;
  });
  const unit = Number(`1e${Math.floor(Math.log10(extent / 2))}`);
  const bar = clamp(unit * scale);
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="14" fill="#d8dee9">
<title>${xml(title)}</title>
<rect width="100%" height="100%" fill="#10141f"/>
<g fill="none" stroke-linecap="round" stroke-linejoin="round" opacity="${labelled ? 0.9 : 0.55}">
${trails.join("\n")}
</g>
${bodies.join("\n")}
<text x="16" y="26">${xml(clip(title, 90))}</text>
<path d="M16 ${height - 16}h${bar}" stroke="#d8dee9"/><text x="16" y="${height - 24}">${unit}</text>
</svg>
`;
}
