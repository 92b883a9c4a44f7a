/**
 * A coarse picture of the pore space, on which pressure spreads in one solve. A pocket is a connected piece of pore
 * within one small cube, and pockets are joined by rough estimates of their conductances.
 */
import type { SpanningPores } from '../geometry/connectivity.ts';
import { spaceOf, squaredDistancesByPlane } from '../geometry/distance.ts';
import { buildNetwork } from '../microporous/network.ts';
import type { Network } from '../microporous/network.ts';

export interface Pockets {
  /** For each cell, in the order of the voxels. */
  pocketOf: Int32Array;
  /** For a viscosity of 1. The two end faces are its ground. */
  network: Network;
  /** The part of each pocket's ground that is the inlet face. */
  inlet: Float64Array;
}

/** Lattice links also join voxels that share only an edge. This is about the conductance of one such leak. */
const LEAK = 0.03;

/** The steps to earlier voxels, along x, y and z: through the three faces, and then across an edge. */
const [DX, DY, DZ] = [
  Int32Array.of(-1, 0, 0, -1, 1, -1, 1, 0, 0),
  Int32Array.of(0, -1, 0, -1, -1, 0, 0, -1, 1),
  Int32Array.of(0, 0, -1, 0, 0, -1, -1, -1, -1),
];
const FACES = 3;

interface Pocket {
  centre: number[];
  inlet: number;
  outlet: number;
  /** Its neighbours and the conductances of the faces between them, in turn. */
  links: number[];
}

/** Adds the pockets of a layer of cubes, and writes their numbers into `labels`. */
function labelLayer(
  { dimensions: [nx, ny, nz], pore }: SpanningPores,
  side: number,
  bottom: number,
  labels: Int32Array,
  pockets: Pocket[],
): void {
  const area = nx * ny;
  const depth = Math.min(side, nz - bottom);
  const open = pore.subarray(bottom * area, (bottom + depth) * area);
  const found = new Int32Array(side ** 3);
  let count = 0;
  function join(at: number): void {
    if (!open[at] || labels[at] >= 0) return;
    labels[at] = pockets.length;
    found[count++] = at;
  }
  labels.fill(-1);
  for (let seed = 0; seed < open.length; seed++) {
    if (!open[seed] || labels[seed] >= 0) continue;
    const sums = [0, 0, 0];
    count = 0;
    join(seed);
    for (let next = 0; next < count; next++) {
      const at = found[next];
      const z = (at / area) | 0;
      const y = ((at - z * area) / nx) | 0;
      const x = at - z * area - y * nx;
      sums[0] += x;
      sums[1] += y;
      sums[2] += bottom + z;
      if (x % side > 0) join(at - 1);
      if (x % side < side - 1 && x < nx - 1) join(at + 1);
      if (y % side > 0) join(at - nx);
      if (y % side < side - 1 && y < ny - 1) join(at + nx);
      if (z > 0) join(at - area);
      if (z < depth - 1) join(at + area);
    }
    pockets.push({ centre: sums.map((sum) => sum / count), inlet: 0, outlet: 0, links: [] });
  }
}

function link({ links }: Pocket, other: number, conductance: number): void {
  let k = 0;
  while (k < links.length && links[k] !== other) k += 2;
  if (k === links.length) links.push(other, conductance);
  else links[k + 1] += conductance;
}

/** Over the cross-section of a slit or a tube, the squared distance to the wall adds up to about its conductance. */
const conductanceAt = (squaredDistance: number): number => (Math.sqrt(squaredDistance) - 0.5) ** 2;

/** `side` is that of the cubes. */
export function pocketsOf(pores: SpanningPores, side: number): Pockets {
  const { dimensions, looped, count } = pores;
  const [nx, ny, nz] = dimensions;
  const area = nx * ny;
  const distancesAt = squaredDistancesByPlane(spaceOf(pores));
  // Of the plane before, and of this one.
  const distances = new Int32Array(2 * area);
  const pocketOf = new Int32Array(count);
  const pockets: Pocket[] = [];
  // A layer of cubes, above the last plane of the layer before.
  const labels = new Int32Array((side + 1) * area).fill(-1);
  let cell = 0;

  function linkRow(y: number, z: number): void {
    const level = 1 + (z % side);
    for (let x = 0; x < nx; x++) {
      const here = labels[x + y * nx + level * area];
      if (here < 0) continue;
      pocketOf[cell++] = here;
      const [pocket, own] = [pockets[here], distances[x + y * nx + area]];
      if (z === 0) pocket.inlet += conductanceAt(own) / (pocket.centre[2] + 0.5);
      if (z === nz - 1) pocket.outlet += conductanceAt(own) / (nz - 0.5 - pocket.centre[2]);
      for (let k = 0; k < (own > 1 ? FACES : DX.length); k++) {
        let [column, row] = [x + DX[k], y + DY[k]];
        if (column < 0 || column === nx) column = looped[0] ? (column + nx) % nx : -1;
        if (row < 0 || row === ny) row = looped[1] ? (row + ny) % ny : -1;
        const there = column < 0 || row < 0 ? -1 : labels[column + row * nx + (level + DZ[k]) * area];
        if (there < 0 || there === here) continue;
        const narrower = Math.min(own, distances[column + row * nx + (1 + DZ[k]) * area]);
        const conductance = k < FACES ? conductanceAt(narrower) : LEAK;
        link(pocket, there, conductance);
        link(pockets[there], here, conductance);
      }
    }
  }

  for (let z = 0; z < nz; z++) {
    if (z % side === 0) labelLayer(pores, side, z, labels.copyWithin(0, side * area).subarray(area), pockets);
    distances.copyWithin(0, area).set(distancesAt(z), area);
    for (let y = 0; y < ny; y++) linkRow(y, z);
  }

  function lengthBetween(a: Pocket, b: Pocket): number {
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const gap = Math.abs(a.centre[axis] - b.centre[axis]);
      squared += (looped[axis] ? Math.min(gap, dimensions[axis] - gap) : gap) ** 2;
    }
    return Math.max(1, Math.sqrt(squared));
  }
  const network = buildNetwork(pockets.length, (node, enter) => {
    const { links, inlet, outlet } = pockets[node];
    for (let k = 0; k < links.length; k += 2)
      enter(links[k], links[k + 1] / lengthBetween(pockets[node], pockets[links[k]]));
    return inlet + outlet;
  });
  return { pocketOf, network, inlet: Float64Array.from(pockets, ({ inlet }) => inlet) };
}
