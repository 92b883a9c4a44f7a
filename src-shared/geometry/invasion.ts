/** Fitting spheres into the pores: morphological drainage after Hilpert and Miller, and local thickness. */
import { outsideOf } from '../preparation/plug.ts';
import type { PoreMask } from '../volume/volume.ts';
import { BallPainter } from './ball-painter.ts';
import type { Box } from './connectivity.ts';
import { largestBalls, spaceOf } from './distance.ts';
import type { Space } from './distance.ts';
import { faceNeighbours } from './neighbours.ts';
import { REACHED, REDUNDANT, squaredDiameterOf, WAITING } from './packed-ball.ts';
import { markRedundant } from './redundant-balls.ts';

export type Entrance = 'inlet' | 'faces' | 'anywhere';

/** The balls, their order and the radii take 4 each, and the painter a bit. */
export const BYTES_PER_VOXEL_OF_ENTRY_RADII = 12.125;

/**
 * A ball grows through a wall until it meets a solid voxel's centre, and there is one centre to each unit of
 * volume. So the wall is taken to cut a cap of volume 1 off the ball: π h² (d − h/3) = 1.
 */
export function radiusToWall(distance: number): number {
  const height =
    distance * (1 + 2 * Math.cos((Math.acos(1 - 1.5 / (Math.PI * distance ** 3)) + 4 * Math.PI) / 3));
  return distance - height;
}

/** The pore voxels from the largest ball down, and where those of each squared diameter end. */
function sortBySize(balls: Int32Array): { order: Uint32Array; ends: Uint32Array } {
  let largest = 0;
  for (let voxel = 0; voxel < balls.length; voxel++) if (balls[voxel] > largest) largest = balls[voxel];
  const ends = new Uint32Array(squaredDiameterOf(largest) + 1);
  for (let voxel = 0; voxel < balls.length; voxel++)
    if (balls[voxel]) ends[squaredDiameterOf(balls[voxel])]++;
  let count = 0;
  for (let size = ends.length - 1; size > 0; size--) [ends[size], count] = [count, count + ends[size]];
  const order = new Uint32Array(count);
  for (let voxel = 0; voxel < balls.length; voxel++)
    if (balls[voxel]) order[ends[squaredDiameterOf(balls[voxel])]++] = voxel;
  return { order, ends };
}

function markEntrances({ dimensions: [nx, ny, nz] }: Box, balls: Int32Array, from: Entrance): void {
  for (let z = 0; z < (from === 'inlet' ? 1 : nz); z++) {
    for (let y = 0; y < ny; y++) {
      const isWhole = from !== 'faces' || z === 0 || z === nz - 1 || y === 0 || y === ny - 1;
      const stride = isWhole ? 1 : Math.max(1, nx - 1);
      for (let x = 0; x < nx; x += stride)
        if (balls[x + nx * (y + ny * z)]) balls[x + nx * (y + ny * z)] |= WAITING;
    }
  }
}

/** Adds to the queue all that a sphere of this squared diameter can reach from it, and returns its new length. */
function spread(box: Box, balls: Int32Array, size: number, queue: Uint32Array, length: number): number {
  const beside = new Uint32Array(6);
  for (let next = 0; next < length; next++) {
    for (let k = faceNeighbours(box, queue[next], beside) - 1; k >= 0; k--) {
      const ball = balls[beside[k]];
      if (ball === 0 || ball & REACHED) continue;
      const fits = squaredDiameterOf(ball) >= size;
      balls[beside[k]] = ball | (fits ? REACHED : WAITING);
      if (fits) queue[length++] = beside[k];
    }
  }
  return length;
}

/**
 * For each pore voxel, the radius in voxels of the largest sphere that covers it and can travel there: from the
 * plane z = 0, from any of the six faces with all of them open, or with no need of a path. It is 0 in solid and in
 * pores that cannot be reached, and infinite where there is no wall at all. The voxels marked `outside` lie
 * beyond an open face.
 */
export function entryRadii(pores: PoreMask & Box, from: Entrance, outside?: Uint8Array): Float32Array {
  const box: Box = from === 'faces' ? { dimensions: pores.dimensions, looped: [false, false] } : pores;
  const space: Space = from === 'faces' ? { ...spaceOf(pores), sides: ['open', 'open'] } : spaceOf(pores);
  return paintRadii(space, box, from, outside);
}

/** The local thickness: the same with no need of a path, and with all six faces open. */
export function localRadii(mask: PoreMask): Float32Array {
  const { dimensions, pore } = mask;
  return paintRadii(
    { dimensions, pore, sides: ['open', 'open'] },
    { dimensions, looped: [false, false] },
    'anywhere',
    outsideOf(mask),
  );
}

/** How many voxels have each radius above 0, largest first. */
export function countRadii(radii: Float32Array): [radius: number, count: number][] {
  const counts = new Map<number, number>();
  for (let voxel = 0; voxel < radii.length;) {
    const [radius, first] = [radii[voxel], voxel];
    while (voxel < radii.length && radii[voxel] === radius) voxel++;
    if (radius > 0) counts.set(radius, (counts.get(radius) ?? 0) + voxel - first);
  }
  return [...counts].sort((a, b) => b[0] - a[0]);
}

function markSideEntrances(box: Box, balls: Int32Array, outside: Uint8Array): void {
  const beside = new Uint32Array(6);
  for (let voxel = 0; voxel < balls.length; voxel++) {
    if (!balls[voxel]) continue;
    for (let k = faceNeighbours(box, voxel, beside) - 1; k >= 0; k--)
      if (outside[beside[k]]) balls[voxel] |= WAITING;
  }
}

/** As at an open face, a ball may reach `outside` but is not centred there. */
function paintRadii(given: Space, box: Box, from: Entrance, outside?: Uint8Array): Float32Array {
  const space = outside
    ? { ...given, pore: given.pore.map((isPore, voxel) => isPore | outside[voxel]) }
    : given;
  const cleared = <T extends Int32Array | Float32Array>(values: T): T => {
    if (outside) for (let voxel = 0; voxel < values.length; voxel++) if (outside[voxel]) values[voxel] = 0;
    return values;
  };
  if (!space.sides.includes('sealed') && !space.pore.includes(0))
    return cleared(new Float32Array(space.pore.length).fill(Infinity));

  const balls = cleared(largestBalls(space));
  const { order, ends } = sortBySize(balls);
  const painter = new BallPainter(space, balls);
  markRedundant(box.dimensions, balls);
  markEntrances(box, balls, from);
  if (outside && from === 'faces') markSideEntrances(box, balls, outside);
  for (let size = ends.length - 1, next = 0; size > 0; size--) {
    // The spent part of the order serves as the queue: it has a place for every ball this large.
    let reached = 0;
    for (; next < ends[size]; next++) {
      if (!(balls[order[next]] & WAITING)) continue;
      balls[order[next]] |= REACHED;
      order[reached++] = order[next];
    }
    if (reached === 0) continue;
    if (from !== 'anywhere') reached = spread(box, balls, size, order, reached);
    // A sphere that has come into a larger ball can roam all of it.
    const radius = radiusToWall(Math.sqrt(size) / 2);
    for (let k = 0; k < reached; k++) if (!(balls[order[k]] & REDUNDANT)) painter.paint(order[k], radius);
  }
  return cleared(painter.values);
}
