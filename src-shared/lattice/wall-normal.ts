import type { Offset } from '../../shaders/lattices/lattice.ts';
import { lengthSquared } from '../../shaders/lattices/lattice.ts';
import type { PlaneScanner } from './plane-scanner.ts';

const REACH = 2;
const STEPS = Array.from({ length: 2 * REACH + 1 }, (_, k) => k - REACH);

/**
 * A Gaussian ball. The nearest neighbours alone give normals that lean toward the voxels' own faces, which
 * adds 4% to the capillary pressure in a round tube.
 */
const STENCIL = STEPS.flatMap((z) => STEPS.flatMap((y) => STEPS.map((x): Offset => [x, y, z])))
  .filter((e) => lengthSquared(e) > 0 && lengthSquared(e) <= 9)
  .map((e) => ({ e, weight: Math.exp(-lengthSquared(e) / 6) }));

/**
 * For the ghosts of plane z: the mean of e·n over the directions to a ghost's sources, where the wall's normal n
 * points to the weighted centre of the fluid around it. The tilt is 0 for a wall along the voxels' faces, and 1 at 45°.
 */
export function normalDistances(
  scanner: PlaneScanner,
  z: number,
): (position: number, sources: number[]) => { distance: number; tilt: number } {
  const taps = STENCIL.map(({ e, weight }) => ({
    pore: scanner.pore(z + e[2]),
    step: scanner.stepOf(e),
    x: weight * e[0],
    y: weight * e[1],
    z: weight * e[2],
  }));
  return (position, sources) => {
    let [nx, ny, nz] = [0, 0, 0];
    for (const tap of taps) {
      const isFluid = tap.pore[position + tap.step];
      nx += isFluid * tap.x;
      ny += isFluid * tap.y;
      nz += isFluid * tap.z;
    }
    const length = Math.sqrt(nx * nx + ny * ny + nz * nz);
    if (length < 1e-9) return { distance: 0, tilt: 0 };
    let total = 0;
    for (const i of sources) {
      const e = scanner.lattice.velocities[i];
      total += e[0] * nx + e[1] * ny + e[2] * nz;
    }
    const tilt = (4 * ((nx * ny) ** 2 + (ny * nz) ** 2 + (nz * nx) ** 2)) / length ** 4;
    return { distance: Math.max(0, total / (length * sources.length)), tilt: Math.min(1, tilt) };
  };
}
