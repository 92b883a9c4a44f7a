/** Most balls lie wholly inside a neighbour's. What remains is the medial axis, which is far cheaper to paint. */
import type { Dimensions } from '../volume/volume.ts';
import { REDUNDANT, SHIFT_BITS, squaredDiameterOf, withoutFlags } from './packed-ball.ts';

/** The table's cost grows as the fourth power of the radius, and the painter trims wider balls well enough. */
const WIDEST_TABULATED = 64 ** 2;

/** Neighbouring centres lie 0 to 3 half voxels apart along each axis. */
const OFFSETS = 4 ** 3;

/** The squared distance to a ball's farthest voxel from a point this far from its centre, all in half voxels. */
function farthestVoxel(ball: number, dx: number, dy: number, dz: number): number {
  const size = squaredDiameterOf(ball);
  let farthest = 0;
  for (let z = (ball >> 2) & 1; z * z < size; z += 2) {
    for (let y = (ball >> 1) & 1; y * y + z * z < size; y += 2) {
      let x = Math.floor(Math.sqrt(size - 1 - y * y - z * z));
      x -= (x ^ ball) & 1;
      if (x >= 0) farthest = Math.max(farthest, (x + dx) ** 2 + (y + dy) ** 2 + (z + dz) ** 2);
    }
  }
  return farthest;
}

export function markRedundant([nx, ny, nz]: Dimensions, balls: Int32Array): void {
  const area = nx * ny;
  const table = new Uint16Array((WIDEST_TABULATED << SHIFT_BITS) * OFFSETS);

  function liesIn(ball: number, other: number, i: number, j: number, k: number): boolean {
    const dx = Math.abs(2 * i + (other & 1) - (ball & 1));
    const dy = Math.abs(2 * j + ((other >> 1) & 1) - ((ball >> 1) & 1));
    const dz = Math.abs(2 * k + ((other >> 2) & 1) - ((ball >> 2) & 1));
    const entry = ball * OFFSETS + dx + 4 * dy + 16 * dz;
    table[entry] ||= farthestVoxel(ball, dx, dy, dz);
    return table[entry] < squaredDiameterOf(other);
  }

  /** It goes only through voxels that the ball fits, so a sphere that reaches this one reaches the other. */
  function isRedundant(voxel: number, x: number, y: number, z: number): boolean {
    const ball = withoutFlags(balls[voxel]);
    const size = squaredDiameterOf(ball);
    if (size >= WIDEST_TABULATED) return false;
    for (let k = z > 0 ? -1 : 0; k <= (z < nz - 1 ? 1 : 0); k++) {
      if (squaredDiameterOf(balls[voxel + k * area]) < size) continue;
      for (let j = y > 0 ? -1 : 0; j <= (y < ny - 1 ? 1 : 0); j++) {
        const middle = voxel + k * area + j * nx;
        if (squaredDiameterOf(balls[middle]) < size) continue;
        for (let i = x > 0 ? -1 : 0; i <= (x < nx - 1 ? 1 : 0); i++) {
          const other = balls[middle + i];
          if (squaredDiameterOf(other) > size && liesIn(ball, other, i, j, k)) return true;
        }
      }
    }
    return false;
  }

  for (let z = 0, voxel = 0; z < nz; z++) {
    for (let y = 0; y < ny; y++) {
      for (let x = 0; x < nx; x++, voxel++)
        if (balls[voxel] && isRedundant(voxel, x, y, z)) balls[voxel] |= REDUNDANT;
    }
  }
}
