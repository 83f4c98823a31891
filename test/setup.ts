import { takeCoverage } from "node:v8";
import { afterAll } from "vitest";

// Vitest ends its workers with a signal, which would lose what `npm run coverage` has counted in them.
if (process.env.NODE_V8_COVERAGE) afterAll(() => takeCoverage());
