// Over one step, an acceleration is taken to be the polynomial through its values at eight times, the nodes.
// Time runs from 0 to 1 here. The polynomial has Newton's form: term k is a coefficient times (t - node 0) … (t - node k-1).
// biome-ignore-all lint/style/noNonNullAssertion: every index is below the arrays' length

/** The Gauss-Radau nodes. With them, the integral over the whole step is exact up to degree 14. */
export const NODES = [
  0, 0.05626256053692215, 0.18024069173689236, 0.3526247171131696, 0.5471536263305554, 0.7342101772154105,
  0.8853209468390958, 0.9775206135612875,
];
export const TERMS = NODES.length;

/** By how much, at most, the last coefficient magnifies an error in the values. */
export const MAGNIFICATION = NODES.reduce(
  (sum, node) => sum + 1 / Math.abs(NODES.reduce((product, other) => product * (node - other || 1), 1)),
  0,
);

/** Each term multiplied out, from the power 0 up. */
const POWERS = NODES.map((_, term) => NODES.slice(0, term).reduce(timesLinear, [1]));

/** Multiplies a polynomial by (t - root). */
function timesLinear(powers: number[], root: number): number[] {
  return [...powers, 0].map((each, power) => (powers[power - 1] ?? 0) - root * each);
}

/** Each term's value at `t`, after it is integrated from 0 so many times: once for a velocity, twice for a position. */
export function weightsAt(t: number, integrations: 1 | 2): Float64Array {
  const weights = new Float64Array(TERMS);
  for (let power = 0; power < TERMS; power++) {
    let integral = t ** power;
    for (let i = 1; i <= integrations; i++) integral *= t / (power + i);
    for (let term = power; term < TERMS; term++) weights[term]! += POWERS[term]![power]! * integral;
  }
  return weights;
}

/** One polynomial for each coordinate of each body. */
export class Polynomials {
  private readonly coefficients: Float64Array;

  constructor(private readonly count: number) {
    this.coefficients = new Float64Array(count * TERMS);
  }

  coefficient(index: number, term: number): number {
    return this.coefficients[index * TERMS + term]!;
  }

  /** The small terms are added first, which rounds least. */
  evaluate(index: number, weights: Float64Array): number {
    let sum = 0;
    for (let term = TERMS - 1; term >= 0; term--) sum += this.coefficient(index, term) * weights[term]!;
    return sum;
  }

  /** Makes it pass through `value` at a node, and leaves it as it is at the earlier ones. Returns the coefficient's change. */
  fit(index: number, node: number, value: number): number {
    let difference = value;
    for (let term = 0; term < node; term++)
      difference = (difference - this.coefficient(index, term)) / (NODES[node]! - NODES[term]!);
    const change = difference - this.coefficient(index, node);
    this.coefficients[index * TERMS + node] = difference;
    return change;
  }

  /** Continues each polynomial into a next step, which is `ratio` times as long. */
  extrapolate(ratio: number): void {
    const values = new Float64Array(TERMS);
    for (let index = 0; index < this.count; index++) {
      for (let node = 0; node < TERMS; node++) values[node] = this.valueAt(index, 1 + ratio * NODES[node]!);
      for (let node = 0; node < TERMS; node++) this.fit(index, node, values[node]!);
    }
  }

  clear(): void {
    this.coefficients.fill(0);
  }

  private valueAt(index: number, t: number): number {
    let value = 0;
    for (let term = TERMS - 1; term >= 0; term--) value = value * (t - NODES[term]!) + this.coefficient(index, term);
    return value;
  }
}
