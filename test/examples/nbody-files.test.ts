import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folder, utf16 } from "../support.js";
import { complaint, nbody, read, refusal, result } from "./nbody.js";

const CLEAN = "id,pos_x,pos_y,pos_z,vel_x,vel_y,vel_z,mass\n0,1.5,-2,0,0.25,4,0,7\n1,8,9,0,10,11,0,0.001\n";
const BODIES = '[{"x":1.5,"y":-2,"vx":0.25,"vy":4,"m":7},{"m":1e-3,"x":8,"y":9,"vx":10,"vy":"11"}]';

test.each([
  ["its own CSV", CLEAN],
  ["other names, order and case", "M,VY,vx,Y,X,Vz,Z,ID\n7,4,.25,-2,1.5,0,0,0\n1e-3,11,10,9,8,0,0,1"],
  ["no id and no z", "x,y,vx,vy,m\n1.5,-2,0.25,4,7\n8,9,10,11,0.001\n"],
  [
    "units and spaces in the header",
    "Pos X (au), Pos Y (au), Vel X, Vel Y, Mass [Msun]\n1.5, −2, 0.25, 4, 7\n8, 9, 10, 11, 1.0D-03\n",
  ],
  ["tabs", CLEAN.replaceAll(",", "\t")],
  ["spaces and a # header", `# ${CLEAN.replaceAll(",", "   ")}`],
  ["semicolons and decimal commas", CLEAN.replaceAll(",", ";").replaceAll(".", ",")],
  ["semicolons and decimal points", CLEAN.replaceAll(",", ";")],
  ["quoted decimal commas", 'x,y,vx,vy,m\n"1,5",-2,"0,25",4,7\n8,9,10,11,"0,001"'],
  ["a BOM and CRLF", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
  ["UTF-16", utf16(CLEAN)],
  ["UTF-16 BE with no BOM", utf16(CLEAN, { big: true, mark: false })],
  ["a title", Buffer.from(`sep=,\nMy 5" café run: x, y, z in au\n\n${CLEAN}`, "latin1")],
  ["empty rows and columns", CLEAN.replaceAll("\n", ",,\n,,,,\n\n")],
  ["NBabel's layout", "  -1 7  1.5 -2 0 0.25 4 0\n-1   0.001 8 9 0 10 11 0 \n\n"],
  ["JSON", BODIES],
  ["JSON with a comment, in UTF-16", utf16(`// mine\n{"bodies": ${BODIES},}`)],
])("it reads %s", (_, input) => {
  expect(read(input)).toEqual({ status: 0, stdout: CLEAN, stderr: "" });
});

test("a column that it does not use is named", () => {
  expect(read("x,y,vx,vy,m,zz\n1,2,3,4,5,6").stderr).toBe('nbody-cli: stdin:1: ignoring "zz"\n');
});

test.each([
  ["a bad cell", "title\nx,y,vx,vy,m\n\n1,2,3,4,5\n1,abc,3,4,5", 'stdin:5, column 2 (y): expected a number, got "abc"'],
  ["an empty cell", "x,y,vx,vy,m\n1,,3,4,5", "stdin:2, column 2 (y): expected a number, got nothing"],
  ["infinity", "x,y,vx,vy,m\n1e999,2,3,4,5", "column 1 (x)"],
  ["a negative mass", "x,y,vx,vy,m\n1,2,3,4,-5", "column 5 (m): expected a mass of 0 or more"],
  ["a short row", "x,y,vx,vy,m\n1,2,3,4", "stdin:2, column 5 (m): expected 5 cells, got 4"],
  ["unquoted decimal commas", "x,y,vx,vy,m\n1,5,2,3,4,5", "stdin:2, column 6: expected 5 cells"],
  ["1.234 among semicolons", "x;y;vx;vy;m\n1.234;2;3;4;5", '"1.234" is ambiguous; write 1234 or 1,2340'],
  ["1,234 among tabs", "x\ty\tvx\tvy\tm\n1,234\t2\t3\t4\t5", '"1,234" is ambiguous'],
  ["two decimal marks", "x;y;vx;vy;m\n1,5;2.5;3;4;5", "column 2 (y)"],
  ["thousands separators", 'x,y,vx,vy,m\n"1,234.5",2,3,4,5', "leave out the thousands separators"],
  ["an open quote", 'x,y,vx,vy,m\n1,2,3,4,5\n1,"2,3,4,5\n1,2,3,4,5', "stdin:3, column 2: a quote is never closed"],
  ["z without vz", "x,y,z,vx,vy,m\n1,2,3,4,5,6", "stdin:1: there is no column for vel_z"],
  ["one column twice", "x,y,vx,vy,m,pos_x\n1,2,3,4,5,6", "columns 1 and 6 are both pos_x"],
  ["no header", "0 1 2 3 4 5 6 7\n", "stdin:1: no header was found; expected a header"],
  ["bodies above the header", `1,2,3,4,5,6,7,8\n${CLEAN}`, "stdin:1: no header was found; expected a header"],
  ["a total row", `${CLEAN}Total,9.5,7,0,10.25,15,0,7.001\n`, "stdin:4, column 1 (id): this row is a total"],
  [
    "NBabel bodies after its end",
    "-1 1 0 0 0 0 0 0\n\n-1 1 1 0 0 0 0 0\n",
    "stdin:3: more bodies follow the blank line 2",
  ],
  [
    "an id in a legacy encoding",
    Buffer.from("id,x,y,vx,vy,m\nVénus,1,2,3,4,5", "latin1"),
    "stdin:2, column 1 (id): the id is not UTF-8",
  ],
  ["no bodies", "x,y,vx,vy,m\n", "holds no bodies"],
  ["too many bodies", `x,y,vx,vy,m\n${"1,2,3,4,5\n".repeat(100_001)}`, "limit of 100000"],
  ["broken JSON", '{"bodies":\n[{"x" 1}]}', "stdin:2, column 7: not valid JSON (colon expected)"],
  ["a null in JSON", '[{"x":null,"y":0,"vx":0,"vy":0,"m":1}]', "stdin:1, column 7: pos_x: expected a number"],
  ["a newer state file", '{"format":"nbody-state","version":2}', "reads version 1"],
])("%s names the place and the cause", (_, input, words) => {
  expect(refusal(input)).toContain(words);
});

test("a missing or endless file is one line", () => {
  expect(complaint("-i gone.csv")).toBe("nbody-cli: cannot read gone.csv: no such file or folder\n");
  expect(complaint("-i /dev/zero")).toContain("limit of 64 MiB");
});

describe("--output", () => {
  test.each([
    ["csv", "euler", "--gravity 1 --softening 1e-4 --dt 0.005"],
    ["csv", "leapfrog", "--gravity 1 --softening 1e-4 --dt 0.005 --integrator leapfrog"],
    ["json", "leapfrog", ""],
  ])("20 steps resumed from %s for 20 more equal 40 (%s)", (type, integrator, physics) => {
    const cwd = folder();
    result(`-n 33 --integrator ${integrator} --steps 40 -o whole.${type}`, { cwd });
    result(`-n 33 --integrator ${integrator} --steps 20 -o parts.${type}`, { cwd });
    result(`-i parts.${type} ${physics} --steps 20 -o parts.${type}`, { cwd });
    expect(readFileSync(join(cwd, `parts.${type}`), "utf8")).toBe(readFileSync(join(cwd, `whole.${type}`), "utf8"));
  });

  test("keeps an id as text for a spreadsheet, a terminal and a picture, and reads it back whole", () => {
    const ids = ["=1+1", "'@x", ' a,"b"\n', "\x1b[2J", "<script>&", "007", "-x"];
    const input = JSON.stringify(ids.map((id, x) => ({ id, x, y: 0, vx: 0, vy: 1, m: 1 })));
    const cwd = folder();
    expect(nbody("-i - -o s.csv --plot p.svg", { cwd, input }).stdout).not.toContain("\x1b");
    expect(readFileSync(join(cwd, "s.csv"), "utf8")).not.toMatch(/^"?[=@+-]/m);
    expect(readFileSync(join(cwd, "p.svg"), "utf8").replaceAll("\n", "")).not.toMatch(/<script|\p{Cc}/u);
    expect(result("-i s.csv --steps 0", { cwd }).bodies.map(({ id }) => id)).toEqual(ids);
  });

  test.each([
    ["-i gone.csv", "no such file"],
    ["--dt 1e300", "non-finite"],
    ["--gravity 1e160 --steps 1", "non-finite"],
    ["-i same.csv --softening 0", "bodies 0 and 1 are at the same place"],
    ["-i same.csv --softening 0 --format csv", "non-finite or passed 1e+100 in step 1"],
  ])("is left whole by a run that fails: %s", (argv, words) => {
    const cwd = folder({ "out.csv": "old", "same.csv": "x,y,vx,vy,m\n1,1,0,0,1\n1,1,0,0,1" });
    const { status, stdout, stderr } = nbody(`${argv} -o out.csv`, { cwd });
    // A notice on the step may come first. The failure is still one line.
    const failure = stderr.replace(/^nbody-cli: a step of .*\n/, "");
    expect([status, stdout, failure.split("\n")]).toEqual([1, "", [expect.stringContaining(words), ""]]);
    expect([readFileSync(join(cwd, "out.csv"), "utf8"), readdirSync(cwd)]).toEqual(["old", ["out.csv", "same.csv"]]);
  });

  test.each(["-o gone/s.csv", "-o taken.json", "--plot gone/p.svg"])(
    "%s fails before a run that would never end",
    (argv) => {
      expect(complaint(`--steps 1e15 ${argv}`, { cwd: folder({ "taken.json/file": "" }) })).toContain("cannot write");
    },
  );

  test("writes through a link, and keeps the file's mode", () => {
    const cwd = folder({ "real.csv": "old" });
    chmodSync(join(cwd, "real.csv"), 0o600);
    symlinkSync("real.csv", join(cwd, "link.csv"));
    const { stdout } = nbody("-o link.csv --format csv", { cwd });
    const real = join(cwd, "real.csv");
    expect([
      readFileSync(real, "utf8"),
      statSync(real).mode & 0o777,
      lstatSync(join(cwd, "link.csv")).isSymbolicLink(),
    ]).toEqual([stdout, 0o600, true]);
  });
});
