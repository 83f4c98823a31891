// The labels of a plot can each be read.

import fc from "fast-check";
import { expect, test } from "vitest";
import { placeLabels } from "../../examples/nbody/files/labels.js";
import { drawOrbits } from "../../examples/nbody/files/svg.js";
import { SEEDED } from "../support.js";

const PICTURE = { left: 0, top: 0, width: 800, height: 400 };
const meet = (a, b) =>
  Math.max(a.left, b.left) < Math.min(a.left + a.width, b.left + b.width) &&
  Math.max(a.top, b.top) < Math.min(a.top + a.height, b.top + b.height);

test("labels stay in the picture and off each other and the bodies, even for bodies at one place or at the edge", () => {
  const mark = fc.record({
    x: fc.oneof(fc.constantFrom(48, 400, 752), fc.integer({ min: 48, max: 752 })),
    y: fc.oneof(fc.constantFrom(48, 200, 352), fc.integer({ min: 48, max: 352 })),
    radius: fc.constant(5),
    text: fc.constantFrom("0", "Mercury", "67P/Churyumov-Gerasimen…", "木星"),
  });
  const property = fc.property(fc.array(mark, { maxLength: 30, size: "max" }), (marks) => {
    const boxes = placeLabels(marks, PICTURE, []);
    const discs = marks.map(({ x, y }) => ({ left: x - 5, top: y - 5, width: 10, height: 10 }));
    const outside = boxes.filter(
      ({ left, top, width, height }) => left < 0 || top < 0 || left + width > 800.01 || top + height > 400.01,
    );
    const covered = boxes.filter((box) => [...boxes, ...discs].some((other) => other !== box && meet(box, other)));
    expect([outside, covered]).toEqual([[], []]);
  });
  fc.assert(property, { ...SEEDED, numRuns: 200 });
});

test("more bodies get labels if they have names, and a label that had to move away gets a line", () => {
  const draw = (prefix) =>
    drawOrbits(
      Array.from({ length: 12 }, (_, i) => ({ id: `${prefix}${i}`, points: [{ x: 0, y: 0, joined: false }] })),
      "title",
    );
  expect([draw("moon ").match(/text-anchor/g).length, draw("moon ").includes("<line")]).toEqual([12, true]);
  expect(draw("")).not.toContain("text-anchor");
});
