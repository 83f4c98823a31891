// Files whose header or keys are easy to mistake, and refusals that must name the real cause.
import { describe, expect, test } from "vitest";
import { read } from "./nbody.js";

const BODY = "0,1,2,0,3,4,0,7";

test.each([
  ["a sentence with column names", "All of mass, x, y, vx and vy are in SI\nm x y vx vy\n7 1 2 3 4", BODY],
  ["the same above a comment", "We list the mass and x y vx vy\n# m x y vx vy\n7 1 2 3 4", BODY],
  ["a comment in another order", "# x y vx vy m\nm,x,y,vx,vy\n7,1,2,3,4", BODY],
  ["an id's longer heading", "Particle ID,m,x,y,vx,vy\n0,7,1,2,3,4", BODY],
  ["lists called x and v", '[{"x":[1,2],"v":[3,4],"m":7}]', BODY],
  ["initial vectors", '[{"m":7,"initial_position":[1,2],"initial_velocity":[3,4]}]', BODY],
  ["shorter initial vectors", '[{"m":7,"initial_pos":{"x":1,"y":2},"initialVel":[3,4]}]', BODY],
  ["vectors called x0 and v0", '[{"m":7,"x0":[1,2],"v0":[3,4]}]', BODY],
  ["keys such as x0 and v0x", '[{"m":7,"x0":1,"y0":2,"v0x":3,"v0_y":4}]', BODY],
  ["the same as headings", "m,x0,y0,v0x,v0y\n7,1,2,3,4", BODY],
  ["lists called r and v", '[{"r":[1,2,5],"v":[3,4,6],"m":7}]', "0,1,2,5,3,4,6,7"],
])("%s reads rightly, with no notice", (_, input, row) => {
  const { stdout, stderr } = read(input);
  expect([stdout.split("\n")[1], stderr]).toEqual([row, ""]);
});

test.each([
  ['[{"m":7,"pos":[1,2],"vel":[3,4],"initial_pos":[8,9]}]', '"initial_pos"'],
  ["m,x_pos,y_pos,x_vel,y_vel,v0x,v0y\n7,1,2,3,4,8,9", '"v0x", "v0y"'],
])("initial values beside a whole set are ignored: %s", (input, ignored) => {
  const { stdout, stderr } = read(input);
  expect([stdout.split("\n")[1], stderr]).toEqual([BODY, expect.stringContaining(`ignoring ${ignored}`)]);
});

describe("--columns for JSON", () => {
  test.each([
    ["unknown keys", '[{"n":"0","w":7,"p":[1,2],"q":[3,4]}]', "id,m,x,y,vx,vy"],
    ["rows as lists", "[[7,1,2,3,4]]", "m,x,y,vx,vy"],
    ["nested rows under any key", '{"objects":[[[1,2],[3,4],7,"red"]]}', "x,y,vx,vy,m,-"],
    ["numbers in quotes", '{"objects":[["7","1","2","3","4"]]}', "m,x,y,vx,vy"],
    ["unknown keys under any key", '{"sizes":[[1,2]],"all":[{"w":7,"at":{"a":1,"b":2},"q":[3,4]}]}', "m,x,y,vx,vy"],
  ])("names the values of %s, and the refusal advises it", (_, input, columns) => {
    expect(read(input, `--columns ${columns}`).stdout.split("\n")[1]).toBe(BODY);
    expect(read(input)).toMatchObject({ status: 1, stderr: expect.stringContaining("in order with --columns") });
  });

  test("follows the first body's keys where another has them in a different order", () => {
    const input = '[{"w":5,"p":[0,0],"q":[0,0]},{"q":[3,4],"w":7,"p":[1,2]}]';
    expect(read(input, "--columns m,x,y,vx,vy").stdout.split("\n")[2]).toBe("1,1,2,0,3,4,0,7");
  });

  test.each([
    ["[[7,1,2,3,4],[7,1,2,3,4,5]]", "column 14: expected 5 values, got 6"],
    ['[{"w":5,"p":[0,0],"q":[0,0]},{"w":7,"p":[1,2],"s":[3,4]}]', 'this body lacks "q.0", "q.1"'],
  ])("refuses a body of another shape: %s", (input, words) => {
    expect(read(input, "--columns m,x,y,vx,vy")).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
  });

  test("leaves known keys as they are, with a notice", () => {
    const { stdout, stderr } = read('[{"x":1,"y":2,"vx":3,"vy":4,"m":7}]', "--columns m,x,y,vx,vy");
    expect([stdout.split("\n")[1], stderr]).toEqual([BODY, expect.stringContaining("--columns has no effect")]);
  });

  test("a table under a title in double brackets is still a table", () => {
    expect(read("[[bodies]]\nm,x,y,vx,vy\n7,1,2,3,4").stdout.split("\n")[1]).toBe(BODY);
  });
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
  ["a header with none of the columns", "name,distance,velocity,mu\nSun,0,0,1e20", "no column for pos_x, pos_y", false],
  ["JSON with too few numbers", '[{"name":"p","a":1.5,"e":0.1}]', "needs a position, a velocity and a mass", false],
  ["other names", "x,y,vx,vy,weight\n1,2,3,4,7", "no column for mass", true],
])("%s is refused, and --columns is advised only if it can help", (_, input, cause, helps) => {
  const { status, stderr } = read(input);
  expect([status, stderr, stderr.includes("--columns")]).toEqual([1, expect.stringContaining(cause), helps]);
});
