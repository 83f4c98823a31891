// AssemblyScript. The same sums as ../scalar.ts, for two partners at a time. ../workspace.ts lays out the memory:
// pos_x, pos_y, pos_z, three velocities, mass, then the three sums of each slice, one array every `stride` bytes.

let count: i32 = 0;
let stride: i32 = 0;
let softening: f64 = 0;

export function setUp(bodies: i32, bytesApart: i32, added: f64): void {
  count = bodies;
  stride = bytesApart;
  softening = added;
}

export function sumSlice(slice: i32, first: i32, end: i32): void {
  const ax = (7 + 3 * slice) * stride;
  for (let at = ax + 8 * first; at < ax + 8 * count; at += 8) {
    store<f64>(at, 0);
    store<f64>(at + stride, 0);
    store<f64>(at + 2 * stride, 0);
  }
  for (let i = first; i < end; i++) sumBody(8 * i, ax);
}

/** Pairs the body at byte `i` with every later one. */
function sumBody(i: i32, ax: i32): void {
  const y = stride;
  const z = 2 * stride;
  const mass = 6 * stride;
  const ay = ax + stride;
  const az = ay + stride;
  const end = 8 * count;
  const xi = v128.load_splat<f64>(i);
  const yi = v128.load_splat<f64>(y + i);
  const zi = v128.load_splat<f64>(z + i);
  const massI = v128.load_splat<f64>(mass + i);
  const soft = f64x2.splat(softening);
  const one = f64x2.splat(1);
  let sumX = f64x2.splat(0);
  let sumY = sumX;
  let sumZ = sumX;

  let j = i + 8;
  for (; j + 8 < end; j += 16) {
    const dx = f64x2.sub(v128.load(j), xi);
    const dy = f64x2.sub(v128.load(y + j), yi);
    const dz = f64x2.sub(v128.load(z + j), zi);
    const squared = f64x2.add(f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy)), f64x2.add(f64x2.mul(dz, dz), soft));
    // In this form the division need not wait for the root.
    const inverseCube = f64x2.mul(f64x2.div(one, f64x2.mul(squared, squared)), f64x2.sqrt(squared));
    const onI = f64x2.mul(v128.load(mass + j), inverseCube);
    const onJ = f64x2.mul(massI, inverseCube);
    sumX = f64x2.add(sumX, f64x2.mul(dx, onI));
    sumY = f64x2.add(sumY, f64x2.mul(dy, onI));
    sumZ = f64x2.add(sumZ, f64x2.mul(dz, onI));
    v128.store(ax + j, f64x2.sub(v128.load(ax + j), f64x2.mul(dx, onJ)));
    v128.store(ay + j, f64x2.sub(v128.load(ay + j), f64x2.mul(dy, onJ)));
    v128.store(az + j, f64x2.sub(v128.load(az + j), f64x2.mul(dz, onJ)));
  }
  let totalX = f64x2.extract_lane(sumX, 0) + f64x2.extract_lane(sumX, 1);
  let totalY = f64x2.extract_lane(sumY, 0) + f64x2.extract_lane(sumY, 1);
  let totalZ = f64x2.extract_lane(sumZ, 0) + f64x2.extract_lane(sumZ, 1);

  // An odd number of partners leaves one over.
  if (j < end) {
    const dx = load<f64>(j) - load<f64>(i);
    const dy = load<f64>(y + j) - load<f64>(y + i);
    const dz = load<f64>(z + j) - load<f64>(z + i);
    const squared = dx * dx + dy * dy + (dz * dz + softening);
    const inverseCube = 1 / (squared * sqrt(squared));
    const onI = load<f64>(mass + j) * inverseCube;
    const onJ = load<f64>(mass + i) * inverseCube;
    totalX += dx * onI;
    totalY += dy * onI;
    totalZ += dz * onI;
    store<f64>(ax + j, load<f64>(ax + j) - dx * onJ);
    store<f64>(ay + j, load<f64>(ay + j) - dy * onJ);
    store<f64>(az + j, load<f64>(az + j) - dz * onJ);
  }
  store<f64>(ax + i, load<f64>(ax + i) + totalX);
  store<f64>(ay + i, load<f64>(ay + i) + totalY);
  store<f64>(az + i, load<f64>(az + i) + totalZ);
}
