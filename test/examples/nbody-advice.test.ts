// Notices for a run that cannot mean what was meant, and --duration.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { start } from "../process.mjs";
import { folder } from "../support.js";
import { nbody, PROGRAM, PYTHAGOREAN, result } from "./nbody.js";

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
    expect(notices(input, `${flags} --report=`)).toEqual([expect.stringContaining(`need --gravity ${gravity};`)]);
    expect(notices(input, `${flags} --gravity ${gravity} --integrator leapfrog`)).toEqual([]);
  });

  test("is not questioned for SI headings, a scaled mass, or a file that is only converted", () => {
    expect(notices(planet("x (m),y (m),vx (m/s),vy (m/s),m (kg)", 1.5e11, 3e4), "--dt 86400")).toEqual([]);
    expect(notices(KM.replace("(kg)", "(10^24 kg)"), "--dt 1e-9 --steps 1").join()).not.toContain("need --gravity");
    expect(notices(KM, "--steps 0")).toEqual([]);
  });
});

describe("gravity that does almost nothing", () => {
  test.each([
    ["39.478", planet("x,y,vx,vy,m", 1, 6.283, [1, 3e-6])],
    ["2.9591e-4", planet("x [AU],y [AU],vx [AU/day],vy [AU/day],m", 1, 0.0172, [1, 0])],
    ["1", planet("x,y,vx,vy,m", 1, 1, [1, 0.001])],
    ["1", nbody("-n 1000 --steps 0 --format csv").stdout],
  ])("gets the usual value %s, which has the roundest orbits", (gravity, input) => {
    expect(notices(input, "--steps 1")).toEqual([expect.stringMatching(`almost nothing.*try --gravity ${gravity}$`)]);
    expect(notices(input, `--steps 1 --gravity ${gravity} --dt 0.005`)).toEqual([]);
  });

  test("gets a likely cause where no usual value binds the system", () => {
    const input = planet("x (m),y (m),vx (m/s),vy (m/s),m (10^24 kg)", 1.496e11, 29800, [1988500, 5.97]);
    expect(notices(input, "--dt 3600")).toEqual([expect.stringMatching(/almost nothing.*10\^24 kg is converted/)]);
    expect(notices(input, "--dt 3600 --gravity 6.6743e-11")).toEqual([]);
  });
});

const PLANETS = `name,mass,x,y,vx,vy
Sun,1.989e30,0,0,0,0
Mercury,3.301e23,4.6e10,0,0,58980
Earth,5.972e24,1.496e11,0,0,29780
Moon,7.342e22,1.499844e11,0,0,30802
Neptune,1.024e26,4.495e12,0,0,5430
`;

describe("the step", () => {
  test.each([
    ["--dt 800000", "too long for"],
    ["", "nothing moves visibly"],
    ["--dt 1 --duration 200000", "--duration takes 200000 steps"],
  ])("of %j is measured against the tightest orbit", (flags, words) => {
    const [notice, ...others] = notices(PLANETS, flags);
    expect([notice, others]).toEqual([expect.stringMatching(/Earth and Moon.* try --dt 10000$/), []]);
    expect(notice).toContain(words);
  });

  test.each(["--dt 10000 --steps 5000", "--dt 3600 --duration 8e7", "--dt 60 --duration 8e6", "--gravity 0"])(
    "of %j is quiet",
    (flags) => expect(notices(PLANETS, flags)).toEqual([]),
  );

  test("is told before a long run starts", async () => {
    const { child, printed, ended } = start(process.execPath, [PROGRAM, "-i", "-", "--duration", "31557600"]);
    child.stdin.end(PLANETS);
    await printed("\n");
    child.kill("SIGKILL");
    const { stdout, stderr } = await ended;
    expect([stdout, stderr]).toEqual(["", expect.stringContaining("takes 3.2e9 steps")]);
  });

  test("counts a massless body", () => {
    const input = "name,mass,x,y,vx,vy\nEarth,5.972e24,0,0,0,0\nISS,0,6.771e6,0,0,7672\n";
    expect(notices(input, "--dt 3600")).toEqual([
      expect.stringMatching(/Earth and ISS; use --integrator adaptive --duration 3.6e6, or try --dt 30$/),
    ]);
  });

  test("goes by a comet's closest approach, if the run gets that far", () => {
    const comet = planet("x,y,vx,vy,m", 30, 0.03, [1, 0]);
    expect(notices(comet, "--gravity 1 --dt 1 --duration 100")).toEqual([]);
    expect(notices(comet, "--gravity 1 --dt 1 --duration 400")).toEqual([expect.stringContaining("too long")]);
  });

  test("is no matter for an adaptive run, which a notice offers in words that can be typed", () => {
    const fall = planet("x,y,vx,vy,m", 1, 0.01, [1, 1]);
    const [tooLong, lost] = notices(fall, "--gravity 1 --steps 100");
    expect(tooLong).toMatch(/bodies 0 and 1; use --integrator adaptive --duration 1 without --steps, or try --dt/);
    expect(lost).toMatch(/energy went from .*; use --integrator adaptive --duration 1 without --steps$/);
    expect(notices(fall, "--gravity 1 --dt 0.01 --integrator adaptive --duration 1")).toEqual([]);
    expect(notices(fall, "--gravity 1 --steps 10")).toEqual([]);
  });

  test("minds a hard binary in a cluster, and not the pairs that are close by chance", () => {
    const flags = "--gravity 1 --steps 1";
    const cluster = (count, seed) => nbody(`-n ${count} --seed ${seed} --steps 0 --format csv`).stdout;
    for (const count of [16, 64, 256, 2000])
      for (const seed of [1, 2, 3]) expect(notices(cluster(count, seed), flags)).toEqual([]);
    const binary = "a,0.5,0,0,0,2.2,0,0.001\nb,0.5001,0,0,0,-2.2,0,0.001\n";
    expect(notices(cluster(1000, 1) + binary, `${flags} --softening 0 --report=`)).toEqual([
      expect.stringContaining("bodies a and b"),
    ]);
  });
});

test("a run in which nothing moves gets a step that works", () => {
  const [notice] = notices(SI);
  expect(notice).toMatch(/nothing moves visibly in a time of 10:.*--dt 100000$/);
  expect(notices(SI, "--dt 100000")).toEqual([]);
  expect(notices(SI, "--dt 600 --steps 1")).toEqual([]);
  expect(notices("x,y,vx,vy,m\n1,2,0,0,3\n")).toEqual([]);
});

test.each([
  ["one short step as a trial", SI, "--dt 100 --steps 1"],
  ["a planet that moves while its star does not", SI, "--dt 10 --steps 100"],
  ["no step at all", SI, "--steps 0"],
  ["an escape with a total energy near zero", planet("x,y,vx,vy,m", 1, Math.SQRT2, [1, 1e-9]), "--gravity 1"],
])("%s is quiet", (_, input, flags) => expect(notices(input, flags)).toEqual([]));

describe("a loss of energy", () => {
  test.each([
    [200, "leapfrog", "use --integrator adaptive --duration 50 without --steps"],
    [201, "leapfrog", "try a smaller --dt or a larger --softening"],
    [201, "euler", "try --integrator leapfrog, a smaller --dt or a larger --softening"],
  ])("among %i bodies under %s gets the advice: %s", (count, integrator, cure) => {
    const { status, stderr } = nbody(`-n ${count} --dt 5 --steps 10 --integrator ${integrator}`);
    expect([status, stderr]).toEqual([0, expect.stringMatching(`energy went from .*; ${cure}\n$`)]);
  });

  test.each([
    ["--format csv", true],
    ["--report momentum", true],
    ["--report=", false],
  ])("with %s is told: %s", (flags, isTold) => {
    expect(notices(PYTHAGOREAN, `--gravity 1 --duration 70 ${flags}`).join().includes("energy went")).toBe(isTold);
  });

  test("is told for a preset as it comes", () => {
    expect(nbody("-n 4 --seed 5").stderr).toContain("energy went");
  });

  test("that nobody asked about cannot fail a run", () => {
    expect(
      notices("x,y,vx,vy,m\n0,0,0,0,1\n1,0,-100,0,1\n", "--gravity 0 --softening 0 --steps 1 --format csv"),
    ).toEqual([]);
  });
});

describe("runs that would mislead", () => {
  const PHOBOS = "name,x,y,vx,vy,mass\nMars,0,0,0,0,3.2272e-7\nPhobos,6.2675e-5,0,0,1.23437e-3,0\n";
  const earth = (distance, speed) => planet("x,y,vx,vy,m", distance, speed, [1.989e30, 5.972e24]);
  const inDays = "--gravity 2.9591e-4 --integrator leapfrog --dt 1e-5 --duration 0.31903";

  test.each([
    [
      "a close encounter",
      PYTHAGOREAN,
      "--gravity 1 --duration 70 --integrator leapfrog --dt 1e-4",
      [/energy went.*; use --integrator adaptive$/],
    ],
    ["three bodies that a third disturbs", PYTHAGOREAN, "--gravity 1 --duration 2 --dt 1e-5", []],
    [
      "a long step for them",
      PYTHAGOREAN,
      "--gravity 1 --duration 1 --dt 1",
      [/too long.*; use --integrator adaptive$/, /energy went/],
    ],
    ["a system at rest", PYTHAGOREAN, "--duration 70", [/at rest.*try --gravity 1$/]],
    ["the same, adaptively", PYTHAGOREAN, "--duration 70 --integrator adaptive", [/at rest.*try --gravity 1$/]],
    ["the same, given the time to fall", PYTHAGOREAN, "--dt 100 --steps 1000", []],
    ["a small orbit", PHOBOS, inDays, [/softening of 1e-9 .* Mars and Phobos.*try --softening 0$/]],
    [
      "a softening that unbinds it",
      PHOBOS.replace("e-5,0,0,1.23437e-3", "e-7,0,0,1.23437e-2"),
      inDays,
      [/--softening 0$/],
    ],
    ["a softening that was chosen", PHOBOS, `${inDays} --softening 1e-9`, []],
    ["both softening and step", PHOBOS, "--gravity 2.9591e-4 --dt 0.1", [/--softening 0$/, /too long/]],
    [
      "a pair just close enough",
      planet("x,y,vx,vy,m", 9.9e-4, 30, [1, 0]),
      "--gravity 1 --dt 1e-7",
      [/--softening 0$/],
    ],
    ["a pair just too far", planet("x,y,vx,vy,m", 1.01e-3, 30, [1, 0]), "--gravity 1 --dt 1e-7", []],
    ["kilometres", earth(1.496e8, 29.78), "", [/far too strong.*try --gravity 6.6743e-20$/]],
    [
      "AU and days",
      earth(1, 0.0172),
      "--dt 1 --duration 365",
      [/far too strong.*1.488e-34$/, /energy.*right --gravity$/],
    ],
    ["AU and km/s", earth(1, 297.8), "--steps 1 --report=", [/far too strong.*convert the file/]],
    ["a ball that is thrown", "x,y,vx,vy,m\n0,0,0,0,5.972e24\n6.371e6,0,3,4,1\n", "--steps 100", []],
    ["a fall into the Sun", earth(1.496e11, 0), "--dt 3600", []],
  ])("%s", (_, input, flags, expected) => {
    expect(notices(input, flags)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });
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
