// One step of Everhart's Gauss-Radau method, of order 15 ("An efficient integrator that uses Gauss-Radau spacings", 1985).
//
// The accelerations at the nodes give the polynomials, whose integrals give the positions at the nodes, and those give
// better accelerations. This is repeated until it settles.
// biome-ignore-all lint/style/noNonNullAssertion: every index is below the arrays' length
import { COLUMNS, columnsOf, type System } from "../system.js";
import type { Team } from "../team.js";
import { bodiesIn, createGather, sumsIn, type Vectors, type Workspace } from "../workspace.js";
import { NODES, Polynomials, TERMS, weightsAt } from "./polynomial.js";

const LAST = TERMS - 1;
const MOST_ROUNDS = 12;
const TO_NODE = NODES.map((node) => weightsAt(node, 2));
const TO_END = { velocity: weightsAt(1, 1), position: weightsAt(1, 2) };

const positionsOf = ({ pos_x, pos_y, pos_z }: Pick<System, "pos_x" | "pos_y" | "pos_z">): Vectors => [
  pos_x,
  pos_y,
  pos_z,
];
const velocitiesOf = ({ vel_x, vel_y, vel_z }: System): Vectors => [vel_x, vel_y, vel_z];

function copyOf(system: System): System {
  return { ...system, ...columnsOf((index) => system[COLUMNS[index]!].slice()) };
}

/** Kahan's summation: `lost[index]` keeps what rounding takes off the sum, and the next change puts it back. */
function addTo(values: Float64Array, body: number, change: number, lost: Float64Array, index: number): void {
  const before = values[body]!;
  const whole = change + lost[index]!;
  values[body] = before + whole;
  lost[index] = whole - (values[body]! - before);
}

/** Arrays with an entry for each coordinate hold every body's x, then every y, then every z. */
export class Radau {
  /** The bodies at the start of the step. */
  readonly system: System;
  private readonly positions: Vectors;
  private readonly velocities: Vectors;
  private readonly lostPosition: Float64Array;
  private readonly lostVelocity: Float64Array;
  private readonly accelerations: Polynomials;
  /** What the kernel reads and writes. */
  private readonly kernelPositions: Vectors;
  private readonly kernelSums: Vectors;
  private readonly gather: () => void;
  private length = 0;
  /** Whether the polynomials are those of the step before. */
  private hasAdvanced = false;

  constructor(
    start: System,
    private readonly gravity: number,
    workspace: Workspace,
    private readonly team: Team,
  ) {
    this.system = copyOf(start);
    this.positions = positionsOf(this.system);
    this.velocities = velocitiesOf(this.system);
    this.lostPosition = new Float64Array(3 * start.count);
    this.lostVelocity = new Float64Array(3 * start.count);
    this.accelerations = new Polynomials(3 * start.count);
    const bodies = bodiesIn(workspace);
    bodies.mass.set(start.mass);
    this.kernelPositions = positionsOf(bodies);
    this.kernelSums = sumsIn(workspace)[0]!;
    this.gather = createGather(workspace);
  }

  /** Works out a step, without taking it. It stops once no last coefficient changes by more than `settled`. */
  async solve(length: number, settled: number): Promise<void> {
    if (this.hasAdvanced) this.accelerations.extrapolate(length / this.length);
    else this.accelerations.clear();
    this.hasAdvanced = false;
    this.length = length;

    let previous = Number.POSITIVE_INFINITY;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      let change = 0;
      for (let node = round ? 1 : 0; node < TERMS; node++) {
        this.moveTo(node);
        const slow = this.team.run();
        if (slow) await slow;
        this.gather();
        change = this.fit(node);
      }
      // A change that no longer shrinks is rounding, or else the step is too long and `lastTerm` will show it.
      if (!(change > settled) || (round > 1 && change >= previous)) return;
      previous = change;
    }
  }

  /** The size of the last coefficient of a body's acceleration. It shrinks with the step's seventh power. */
  lastTerm(body: number): number {
    const { count } = this.system;
    const size = (index: number): number => Math.abs(this.accelerations.coefficient(index, LAST));
    return Math.max(size(body), size(count + body), size(2 * count + body));
  }

  /** The bodies at a share of the step that was solved. */
  stateAt(share: number): System {
    const state = copyOf(this.system);
    const weights = { velocity: weightsAt(share, 1), position: weightsAt(share, 2) };
    this.move(state, share, weights, this.lostPosition.slice(), this.lostVelocity.slice());
    return state;
  }

  /** Takes the step that was solved. */
  advance(): void {
    this.move(this.system, 1, TO_END, this.lostPosition, this.lostVelocity);
    this.hasAdvanced = true;
  }

  private move(
    state: System,
    share: number,
    weights: typeof TO_END,
    lostPosition: Float64Array,
    lostVelocity: Float64Array,
  ): void {
    const [positions, velocities] = [positionsOf(state), velocitiesOf(state)];
    for (let axis = 0, index = 0; axis < 3; axis++) {
      for (let body = 0; body < state.count; body++, index++) {
        const drift = this.displacement(index, velocities[axis]![body]!, share, weights.position);
        const kick = this.length * this.accelerations.evaluate(index, weights.velocity);
        addTo(positions[axis]!, body, drift, lostPosition, index);
        addTo(velocities[axis]!, body, kick, lostVelocity, index);
      }
    }
  }

  private displacement(index: number, velocity: number, share: number, weights: Float64Array): number {
    return this.length * (velocity * share + this.length * this.accelerations.evaluate(index, weights));
  }

  private moveTo(node: number): void {
    for (let axis = 0, index = 0; axis < 3; axis++) {
      const [from, speeds, to] = [this.positions[axis]!, this.velocities[axis]!, this.kernelPositions[axis]!];
      for (let body = 0; body < from.length; body++, index++) {
        const drift = this.displacement(index, speeds[body]!, NODES[node]!, TO_NODE[node]!);
        to[body] = from[body]! + (drift + this.lostPosition[index]!);
      }
    }
  }

  /** Returns the largest change of a coefficient. */
  private fit(node: number): number {
    let largest = 0;
    for (let axis = 0, index = 0; axis < 3; axis++) {
      const sums = this.kernelSums[axis]!;
      for (let body = 0; body < sums.length; body++, index++)
        largest = Math.max(largest, Math.abs(this.accelerations.fit(index, node, this.gravity * sums[body]!)));
    }
    return largest;
  }
}
