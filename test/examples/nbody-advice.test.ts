// Notices for a run that cannot mean what was meant, and --duration.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folder } from "../support.js";
import { nbody, result } from "./nbody.js";

const NBABEL = "-1 0.5 0.5 0 0 0 0.5 0\n-1 0.5 -0.5 0 0 0 -0.5 0\n";
const planet = (header, distance, speed, [star, mass] = [2e30, 6e24]) =>
  `${header}\n0,0,0,0,${star}\n${distance},0,0,${speed},${mass}\n`;
const SI = planet("x,y,vx,vy,m", 1.5e11, 3e4);
const KM = planet("x (km),y (km),vx (km/s),vy (km/s),m (kg)", 1.5e8, 30);

function notices(input, flags = "") {
  const { status, stderr } = nbody(`-i - ${flags}`, { input });
  expect(status).toBe(0);
  return stderr.split("\n").filter(Boolean);
}

describe("the gravity", () => {
  test.each([
    ["NBabel's layout", NBABEL, "", "1"],
    ["kilometres", KM, "--dt 86400 --steps 365", "6.6743e-20"],
    [
      "kilometres in JSON",
      '[{"x_km":0,"y_km":0,"vx":0,"vy":0,"m":2e30},{"x_km":1.5e8,"y_km":0,"vx":0,"vy":30,"m":1}]',
      "--dt 86400",
      "6.6743e-20",
    ],
    ["astronomers' units", planet("x [au],y [au],vx [au/yr],vy [au/yr],m [Msun]", 1, 6.28, [1, 0]), "", "39.477"],
  ])("that fits %s is named, and following the advice ends the notices", (_, input, flags, gravity) => {
    expect(notices(input, flags)).toEqual([expect.stringContaining(`need --gravity ${gravity};`)]);
    expect(notices(input, `${flags} --gravity ${gravity} --integrator leapfrog`)).toEqual([]);
  });

  test("is not questioned for SI headings, a scaled mass, or a file that is only converted", () => {
    expect(notices(planet("x (m),y (m),vx (m/s),vy (m/s),m (kg)", 1.5e11, 3e4), "--dt 86400")).toEqual([]);
    expect(notices(KM.replace("(kg)", "(10^24 kg)"), "--dt 1e-9 --steps 1").join()).not.toContain("--gravity");
    expect(notices(KM, "--steps 0")).toEqual([]);
  });
});

test("a run in which nothing moves gets a step that works", () => {
  const [notice] = notices(SI);
  expect(notice).toMatch(/nothing moves visibly in a time of 10;.*--dt 50000$/);
  expect(notices(SI, "--dt 50000")).toEqual([]);
  expect(notices(SI, "--dt 600 --steps 1")).toEqual([]);
  expect(notices("x,y,vx,vy,m\n1,2,0,0,3\n")).toEqual([]);
});

test.each([
  ["one short step as a trial", SI, "--dt 100 --steps 1"],
  ["a planet that moves while its star does not", SI, "--dt 10 --steps 100"],
  ["no step at all", SI, "--steps 0"],
  ["an escape with a total energy near zero", planet("x,y,vx,vy,m", 1, Math.SQRT2, [1, 1e-9]), "--gravity 1"],
])("%s is quiet", (_, input, flags) => expect(notices(input, flags)).toEqual([]));

test("a large change of energy is told, with leapfrog only for those who do not use it", () => {
  const flags = "--preset plummer -n 20 --dt 1 --steps 50";
  expect(nbody(`${flags} --integrator euler`)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/energy went from .* leapfrog, .*--dt 0.1, .*--softening\n$/),
  });
  expect(nbody(flags).stderr).toMatch(/energy went from .*; try a smaller/);
});

test.each([
  "",
  "--preset figure-eight",
  "--preset figure-eight --steps 1",
  "-n 1",
  "-n 2",
  "-n 4 --seed 2",
  "-n 64 --steps 400",
  "-n 256 --seed 3",
])("the preset %j is quiet", (flags) => expect(nbody(flags).stderr).toBe(""));

test("--duration rounds up to whole steps, and excludes --steps", () => {
  const stepsOf = ([dt, duration]) => result(`--dt ${dt} --duration ${duration}`).steps;
  expect(
    [
      [0.01, 0.07],
      [0.01, 0.071],
      [0.01, 0],
    ].map(stepsOf),
  ).toEqual([7, 8, 0]);
  expect(result("-i - --dt 600 --duration 6000", { input: SI }).steps).toBe(10);
  expect(nbody("--duration 1 --steps 1")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cannot be used with"),
  });
  expect(nbody("--duration 1e300").status).toBe(2);
});

test("a plot in metres has a short scale bar", () => {
  const cwd = folder();
  nbody("-i - --dt 86400 --steps 365 --plot p.svg", { input: SI, cwd });
  expect(readFileSync(join(cwd, "p.svg"), "utf8")).toContain(">1e11</text>");
});
