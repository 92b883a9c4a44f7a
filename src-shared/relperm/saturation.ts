/** Moves a closed loop of rock toward a saturation, by turning one fluid into the other along their interfaces. */
import { clamp } from '../numbers.ts';
import { PHASE_LABELS } from '../results/result.ts';
import { spanningFluid } from '../two-phase/connected.ts';
import type { Holder } from '../two-phase/holders.ts';
import { PHASE_OF } from '../two-phase/model.ts';
import type { Fluid } from '../two-phase/model.ts';
import type { Rig } from '../two-phase/rig.ts';

/** In one go, so that capillary forces keep up. */
const MOST_SATURATION_CHANGE = 0.01;
const MOST_PHASE_CHANGE = 0.4;

/** Marks what may be taken of a fluid: its part that spans the sample or its mirror image, or else all of it. */
function mobilePart({ pores }: Holder, labels: Uint8Array, fluid: Fluid): Uint8Array {
  const marks = new Uint8Array(labels.length);
  let count = 0;
  for (const first of [0, pores.pore.length]) {
    const spanning = spanningFluid(pores, labels.subarray(first, first + pores.pore.length), fluid);
    marks.set(spanning.pore, first);
    count += spanning.count;
  }
  return count > 0 ? marks : labels.map((label) => Number(label === PHASE_LABELS[fluid]));
}

/** `change` is in water saturation. False when there is no interface to move. */
export async function shiftSaturation({ pair, holder }: Rig, change: number): Promise<boolean> {
  const { dimensions, pore } = holder.domain;
  const phase = new Float32Array(pore.length);
  const labels = new Uint8Array(pore.length);
  await pair.capture('phase')((voxel, phi) => {
    phase[voxel] = phi;
    labels[voxel] = phi > 0 ? PHASE_LABELS.water : PHASE_LABELS.oil;
  });
  const [growing, receding]: Fluid[] = change > 0 ? ['water', 'oil'] : ['oil', 'water'];
  const mobile = mobilePart(holder, labels, receding);
  const [nx, ny] = dimensions;
  const label = PHASE_LABELS[growing];
  const front: number[] = [];
  for (let voxel = 0; voxel < mobile.length; voxel++) {
    if (!mobile[voxel]) continue;
    const [x, y] = [voxel % nx, Math.floor(voxel / nx) % ny];
    const touches =
      (x > 0 && labels[voxel - 1] === label) ||
      (x < nx - 1 && labels[voxel + 1] === label) ||
      (y > 0 && labels[voxel - nx] === label) ||
      (y < ny - 1 && labels[voxel + nx] === label) ||
      labels[voxel - nx * ny] === label ||
      labels[voxel + nx * ny] === label;
    if (touches) front.push(voxel);
  }
  if (front.length === 0) return false;
  // A cell changes hands for a change of 2 in its phase.
  const volume = Math.min(Math.abs(change), MOST_SATURATION_CHANGE) * pair.solver.lattice.cellCount;
  const step = PHASE_OF[growing] * clamp((2 * volume) / front.length, 0, MOST_PHASE_CHANGE);
  for (const voxel of front) phase[voxel] += step;
  await pair.rewrite((voxel) => phase[voxel]);
  return true;
}
