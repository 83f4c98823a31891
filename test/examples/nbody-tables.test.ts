// Files in the layouts of other N-body programs.
import { describe, expect, test } from "vitest";
import { folder } from "../support.js";
import { complaint, nbody, read, refusal } from "./nbody.js";

const HEADER = "id,pos_x,pos_y,pos_z,vel_x,vel_y,vel_z,mass\n";
const body = (id) => `${id},1,2,0,3,4,0,5\n`;

test.each([
  [
    "comments",
    'name,x,y,vx,vy,m\n# a 5" star\nSun,1,2,3,4,5\n#Moon,6,7,8,9,1\n // Mars,6,7,8,9,1\n%Io,6,7,8,9,1',
    "Sun",
  ],
  ["a commented-out row of numbers", "x y vx vy m\n# 6 7 8 9 1\n1 2 3 4 5 # the star\n#6 7 8 9 1", 0],
  ["comments in NBabel's layout", "# a cluster of one\n-1 5 1 2 0 3 4 0\n#-1 1 1 1 1 1 1 1\n", 0],
  ["names in an unnamed first column", ",x,y,vx,vy,m\nSun,1,2,3,4,5", "Sun"],
  ["an empty first column", ",x,y,vx,vy,m\n,1,2,3,4,5", 0],
  ["row numbers beside the names", ",name,x,y,vx,vy,m\n0,Sun,1,2,3,4,5", "Sun"],
  ["quoted words", '"name" "x" "y" "vx" "vy" "m"\n"Alpha Cen" 1 2 3 4 5', "Alpha Cen"],
  ["R's row names", '"x" "y" "vx" "vy" "m"\n"Sun" 1 2 3 4 5', "Sun"],
  ["a label and another delimiter", "# each body: m x y vx vy\n5.0, 1, 2, 3, 4", 0],
  ["a label before commas", "% Columns: m, x, y, vx, vy\n5\t1\t2\t3\t4", 0],
  ["a comment above the header", "# order: x y vx vy m\nm,x,y,vx,vy\n5,1,2,3,4", 0],
  ["the axis first", "x_pos,y_pos,xVel,yVel,mass\n1,2,3,4,5", 0],
  ["spelled-out names", "Name  Mass  X Position  Y Position  X Velocity  Y Velocity\nSun 5 1 2 3 4", "Sun"],
  ["units as suffixes", "mass_kg,x_km,y_km,vx_km_s,vy_kms\n5,1,2,3,4", 0],
  ["units between spaces", "# m [kg] x [m] y [m] vx [m s^-1] vy (m/s)\n5 1 2 3 4", 0],
  ["a line of units", "name;x;y;vx;vy;m\n;AU;AU;AU/day;AU/d;10^24 kg\nSun;1;2;3;4;5", "Sun"],
  ["a line of units between spaces", "name x y vx vy m\n [m] [m] [m/s] [m/s] [kg]\nSun 1 2 3 4 5", "Sun"],
  ["a line break in a heading", 'x,y,vx,vy,"m\n(kg)"\n1,2,3,4,5', 0],
  ["vectors as lists", '[{"name":"Sun","mass":5,"position":[1,2,0],"velocity":[3,4,0]}]', "Sun"],
  ["vectors as objects", '{"bodies":[{"m":5,"pos":{"y":2,"x":1},"vel":{"vx":3,"vy":4}}]}', 0],
])("it reads %s", (_, input, id) => {
  expect(read(input)).toEqual({ status: 0, stdout: HEADER + body(id), stderr: "" });
});

test.each([
  [
    "columns that only look like ours",
    "x,x_m,x_err,y,vx,vy,m,rz,z0\n1,9,9,2,3,4,5,9,9",
    'ignoring "x_m", "x_err", "rz", "z0"',
  ],
  ["spaces inside a heading", "old name\tx\ty\tvx\tvy\tm\t\t\n9\t1\t2\t3\t4\t5\t\t", 'ignoring "old name"'],
  ["a vector beside plain keys", '[{"x":1,"y":2,"vx":3,"vy":4,"m":5,"position":[9,9]}]', 'ignoring "position"'],
  [
    "lengths that disagree",
    "x (km),y (km),vx (m/s),vy (m/s),m\n1,2,3,4,5",
    'disagree ("km", "m/s") and are not converted',
  ],
  ["scales that disagree", "x,y,vx,vy,m\n10^6 km,10^6 km,km/s,km/s,kg\n1,2,3,4,5", "units disagree"],
  ["times that disagree", '[{"x":1,"y":2,"vx_au_day":3,"vy_au_yr":4,"m":5}]', "units disagree"],
  [
    "stray physics",
    '{"G":1,"dt":2,"bodies":[{"x":1,"y":2,"vx":3,"vy":4,"m":5}]}',
    '"G", "dt" at the top level; they belong in "physics"',
  ],
  ["other keys", '{"setup":{"G":1},"bodies":[{"x":1,"y":2,"vx":3,"vy":4,"m":5}]}', 'ignoring "setup"'],
  ["an unnamed column beside the ids", ",id,x,y,vx,vy,m\nSun,0,1,2,3,4,5", "ignoring column 1"],
])("%s get a notice", (_, input, words) => {
  expect(read(input)).toEqual({ status: 0, stdout: HEADER + body(0), stderr: expect.stringContaining(words) });
});

test("a repeated id gets a notice", () => {
  const { stdout, stderr } = read(HEADER + body("Sun") + body("Sun"));
  expect(stdout).toBe(HEADER + body("Sun") + body("Sun"));
  expect(stderr).toContain("the id Sun repeats");
  expect(read(JSON.stringify([1, 1].map((id) => ({ id, x: 1, y: 2, vx: 3, vy: 4, m: 5 })))).stderr).toContain(
    "id 1 repeats",
  );
});

test("an id that starts like a comment is a body in a state file, and is quoted when written", () => {
  const quoted = HEADER + body("a") + body('"#1"') + body('"// b"');
  const { stdout, stderr } = read(`${HEADER + body("a") + body("#1")}# a remark\n${body("// b")}`);
  expect([stdout, stderr]).toEqual([quoted, expect.stringContaining("stdin:3: reading this as a body")]);
  expect(read(quoted)).toEqual({ status: 0, stdout: quoted, stderr: "" });
  expect(read("name,x,y,vx,vy,m\n#1,1,2,3,4,5").stdout).toBe(HEADER + body('"#1"'));
});

test.each([
  ["a label over rows that are too long", "# order: m x y vx vy\n5 1 2 3 4 6", "stdin:2, column 6: expected 5 cells"],
  [
    "a shifted row",
    "name\t\tx\ty\tvx\tvy\tm\tr\nSun\t\t1\t2\t3\t4\t5\t6\nLong\t1\t2\t3\t4\t5\t6\t",
    'stdin:3, column 2: the value "1" is under an empty heading',
  ],
  [
    "values with units",
    "x,y,vx,vy,m\n1 km,2 km,3 km/s,4 km/s,5 kg\n1,2,3,4,5",
    "stdin:2, column 1 (x): expected a number",
  ],
  [
    "an unknown heading",
    "x,y,px,py,m\n1,2,3,4,5",
    'no column for vel_x, vel_y among "x", "y", "px", "py", "m"; if they have other names, name the columns with --columns, and pass over leading lines with --skip',
  ],
  ["a cell too many after a quoted name", '"name","x","y","vx","vy","m"\n"Sun",1,5,2,3,4,5', "expected 6 cells, got 7"],
  ["only unknown headings", "a;b;c;d;e\n1;2;3;4;5", 'pos_x, pos_y, vel_x, vel_y, mass among "a", "b", "c", "d", "e"'],
  ["no header", "1\n2.5e11\n1 2 3 4 5 sun.gif", "--columns, and pass over leading lines with --skip"],
  ["a vector of four", '[{"m":5,"position":[1,2,3,4],"velocity":[3,4]}]', "position: expected two or three numbers"],
  ["vectors of two sizes", '[{"m":5,"position":[1,2,3],"velocity":[3,4]}]', "no column for vel_z"],
  ["bodies under another key", '{"planets":[]}', 'under the key "bodies", and found "planets"'],
])("%s is refused", (_, input, words) => {
  expect(refusal(input)).toContain(words);
});

describe("--columns and --skip", () => {
  test.each([
    ["--skip 2 --columns x,y,vx,vy,m,id", "1\n2.5e11\n1 2 3 4 5 sun.gif", "sun.gif"],
    ["--columns=-,m,x,y,-,vx,vy,-", "9;5,0;1;2;a b;3;4;9", 0],
    ["--skip 1 --columns name,x,y,vx,vy,mass", "a,b,c,d,e,f\r\nSun,1,2,3,4,5", "Sun"],
    ["--skip 1", "9 9 9 9 9\nx y vx vy m\n1 2 3 4 5", 0],
  ])("%s", (flags, input, id) => {
    expect(read(input, flags)).toEqual({ status: 0, stdout: HEADER + body(id), stderr: "" });
  });

  test.each([
    ["-i - --columns x,y,vx,vy,m", "x,y,vx,vy,m\n1,2,3,4,5", 1, "a header; pass over it with --skip 1"],
    ["-i - --columns x,y,vx,vy,m", "1 2 3 4 5 6", 1, "expected 5 cells, got 6; --columns needs"],
    ["-i - --skip 9", "x,y,vx,vy,m\n1,2,3,4,5", 1, "holds no bodies"],
    ["-i - --columns x,y,vx,vy,weight", "", 2, '--columns: "weight" is no column'],
    ["-i - --columns x,y,m", "", 2, "--columns: there is no column for vel_x, vel_y"],
    ["--skip 1", "", 2, "--skip also needs --input"],
  ])("%s is refused for %j", (flags, input, status, words) => {
    expect(nbody(flags, { input })).toEqual({ status, stdout: "", stderr: expect.stringContaining(words) });
  });
});

test.each([
  ["JSON", () => `[${'{"x":1.5,"y":2.5,"z":3.5,"vx":4.5,"vy":5.5,"vz":6.5,"m":7.5},\n'.repeat(800_000)}]`],
  ["CSV", () => `x,y,vx,vy,m\n${'"1.5",2.5,3.5,4.5,5.5\n'.repeat(1_000_000)}`],
  ["NBabel", () => "-1 1.5 2.5 3.5 4.5 5.5 6.5 7.5\n".repeat(1_000_000)],
])("too many bodies in %s are refused within a small heap", (_, make) => {
  const options = { cwd: folder({ big: make() }), env: { NODE_OPTIONS: "--max-old-space-size=128" } };
  expect(complaint("-i big", options)).toContain("more than the limit of 100000 bodies");
});

test.each([
  ["x,y,vx,vy,m,zz\n1,2,3,4,5,6", ""],
  ["a,b\nSun,1,2,3,4,5", "--skip 1 --columns name,x,y,vx,vy,m"],
  ['[{"x":1,"y":2,"vx":3,"vy":4,"m":5}]', ""],
  ["x,y\n1,2", ""],
])("the whole command gives what its readers give for %j", (input, flags) => {
  expect(nbody(`-i - --steps 0 --format csv ${flags}`, { input })).toEqual(read(input, flags));
});
