// Files whose header or keys are easy to mistake, and refusals that must name the real cause.
import { expect, test } from "vitest";
import { read } from "./nbody.js";

const BODY = "0,1,2,0,3,4,0,7";

test.each([
  ["a sentence with column names", "All of mass, x, y, vx and vy are in SI\nm x y vx vy\n7 1 2 3 4", BODY],
  ["the same above a comment", "We list the mass and x y vx vy\n# m x y vx vy\n7 1 2 3 4", BODY],
  ["a comment in another order", "# x y vx vy m\nm,x,y,vx,vy\n7,1,2,3,4", BODY],
  ["an id's longer heading", "Particle ID,m,x,y,vx,vy\n0,7,1,2,3,4", BODY],
  ["lists called x and v", '[{"x":[1,2],"v":[3,4],"m":7}]', BODY],
  ["lists called r and v", '[{"r":[1,2,5],"v":[3,4,6],"m":7}]', "0,1,2,5,3,4,6,7"],
])("%s reads rightly, with no notice", (_, input, row) => {
  const { stdout, stderr } = read(input);
  expect([stdout.split("\n")[1], stderr]).toEqual([row, ""]);
});

test("a name still wins over a longer id heading", () => {
  expect(read("body_id,name,m,x,y,vx,vy\n9,sun,7,1,2,3,4").stdout).toContain("\nsun,1,2,");
});

test("the only list of bodies may have any key, with a notice", () => {
  const { stdout, stderr } = read('{"tags":[{"a":1}],"stars":[{"pos":[1,2],"vel":[3,4],"mass":7}]}');
  expect([stdout.split("\n")[1], stderr]).toEqual([BODY, expect.stringContaining('the bodies under "stars"')]);
});

test.each([
  [
    "two lines that fit",
    "Last mass x y vx vy\n# m x y vx vy size\n7 1 2 3 4 9",
    "lines 1 and 2 could each be the header",
    false,
  ],
  [
    "two lists of bodies",
    '{"a":[{"r":[1,2],"v":[3,4],"m":7}],"b":[{"r":[1,2],"v":[3,4],"m":7}]}',
    '"a", "b" each hold bodies',
    false,
  ],
  ["vectors in cells", "p;7;[1,2];[3,4]\nq;8;[5,6];[7,8]", "no header was found", false],
  [
    "a body on several lines",
    " SUN m=1.D0 r=2.D0 d=3.D0\n 1.D0 2.D0 3.D0\n 4.D0 5.D0 6.D0",
    "no header was found",
    false,
  ],
  ["rows of numbers", "7,1,2,3,4", "no header was found", true],
  ["no masses", "Time, X, Y, Z, VX, VY, VZ\n***\n1, 1, 2, 3, 4, 5, 6", "no column for mass", false],
  ["orbital elements", "name,mass,a,e,i\np,7,1.5,0.1,2", "no column for pos_x, pos_y, vel_x, vel_y", false],
  ["other names", "x,y,vx,vy,weight\n1,2,3,4,7", "no column for mass", true],
])("%s is refused, and --columns is advised only if it can help", (_, input, cause, helps) => {
  const { status, stderr } = read(input);
  expect([status, stderr, stderr.includes("--columns")]).toEqual([1, expect.stringContaining(cause), helps]);
});
