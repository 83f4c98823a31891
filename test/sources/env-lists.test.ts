import { expect, test } from "vitest";
import { flag } from "zargs-ts";
import { app, codes, failure } from "../support.js";

const token = (env) => ({ defaults: { token: flag("", { env, secret: true }) } });
const setup = (env, dotEnv = "") => ({
  env,
  files: { ".env": dotEnv, f: "from a file\n", empty: "" },
  program: { secretFiles: true, envFiles: [".env"] },
});

test.each([
  [{ Z: "z", A: "a" }, "", "z"],
  [{ Z: "", A: "a" }, "", "a"],
  [{ A: "a" }, "Z=z", "a"],
  [{ Z_FILE: "f", A: "a" }, "", "from a file"],
  [{ Z_FILE: "empty", A: "a" }, "", "a"],
  [{ Z: "z", A_FILE: "f" }, "", "z"],
])("of the list Z, A, with %j and a .env of %j, the best counts, quietly", (env, dotEnv, expected) => {
  const { parse, config, warnings } = app(token(["Z", "A"]), "", setup(env, dotEnv));
  expect([parse(config).token, warnings]).toEqual([expected, []]);
});

test("a list keeps its order on a shared flag, in any order of the configs", () => {
  const specs = [token("A"), token(["Z", "A"]), token(["M", "Z"]), token("B")];
  for (const order of [specs, specs.toReversed()])
    expect(app(order).describe().flags[0].env).toEqual(["B", "M", "Z", "A"]);
});

test("a name beside its own file, or beside the file of another config's name, is a conflict", () => {
  expect(codes(token(["Z", "A"]), "", setup({ Z: "z", Z_FILE: "f" }))).toEqual(["conflict"]);
  expect(codes([token("A"), token("B")], "", setup({ A: "a", B_FILE: "f" }))).toEqual(["conflict"]);
});

test("the list cannot be empty, and an error names its first", () => {
  expect(failure(token([])).code).toBe("invalid-definition");
  expect(failure({ defaults: { x: flag(null, { required: true, env: ["Z", "A"] }) } }).message).toBe(
    "--x is required (or set Z)",
  );
});
