// Draws orbits in the x-y plane.
import { clip, printable } from "../messages.js";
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
function span(orbits: readonly Orbit[], axis: "x" | "y"): [low: number, high: number] {
  const values = Float64Array.from(orbits.flatMap(({ points }) => points.map((point) => point[axis]))).sort();
  const cut = orbits.length > 50 ? Math.floor(values.length * 0.03) : 0;
  return [values[cut] as number, values[values.length - 1 - cut] as number];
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
  const labelled = orbits.length <= MOST_LABELLED;
  const color = (i: number): string => COLORS[i % COLORS.length] as string;

  function trail(points: readonly Point[], i: number, style: string): string {
    const moves = points.map((point, at) =>
      at && point.joined ? `L${place(point).join(" ")}` : `M${place(point).join(" ")}h0`,
    );
    return `<path d="${moves.filter((move, at) => move !== moves[at - 1]).join("")}" stroke="${color(i)}" ${style}/>`;
  }

  // The last stretch of each trail is drawn again in bold, which shows the direction, and each body on a shared orbit.
  const trails = [
    ...orbits.map(({ points }, i) => trail(points, i, 'stroke-width="1.2" opacity="0.55"')),
    ...(labelled
      ? orbits.map(({ points }, i) => trail(points.slice(Math.floor(points.length * 0.72)), i, 'stroke-width="2.5"'))
      : []),
  ];
  const bodies = orbits.map(({ id, points }, i) => {
    const [x, y] = place(points.at(-1) as Point);
    const label = labelled ? `<text x="${x}" y="${y}" dx="-4" dy="-14">${xml(clip(id, 24))}</text>` : "";
    return `<circle cx="${x}" cy="${y}" r="${labelled ? 7 : 1.8}" fill="${color(i)}"/>${label}`;
  });
  const unit = Number(`1e${Math.floor(Math.log10(extent / 2))}`);
  const bar = clamp(unit * scale);
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="14" fill="#d8dee9">
<title>${xml(title)}</title>
<rect width="100%" height="100%" fill="#10141f"/>
<g fill="none" stroke-linecap="round" stroke-linejoin="round">
${trails.join("\n")}
</g>
${bodies.join("\n")}
<text x="16" y="26">${xml(clip(title, 90))}</text>
<path d="M16 ${height - 16}h${bar}" stroke="#d8dee9"/><text x="16" y="${height - 24}">${shortest(unit)}</text>
</svg>
`;
}
