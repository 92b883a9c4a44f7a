/** The contact angle of each solid voxel: by mineral, after ageing, and in the holder's own parts. */
import { wrap } from '../lattice/domain.ts';
import { clamp } from '../numbers.ts';
import { PHASE_LABELS } from '../results/result.ts';
import type { TwoPhaseStudy } from '../studies/schema.ts';
import { overDomain } from './holders.ts';
import type { Holder } from './holders.ts';
import type { FluidPair } from './model.ts';

/** Class 0 is the study's own angle, and the minerals follow it. */
const CLASSES = { aged: 252, inlet: 253, outlet: 254 };
const END_ANGLES = { buffers: [90, 90], plates: [160, 20], mirror: [90, 90] };

/** A class for each voxel of the holder's domain; null where one angle holds everywhere. */
export function wallClasses(holder: Holder, minerals: Uint8Array | null): Uint8Array | null {
  return minerals || holder.kind === 'plates' ? classesOf(holder, minerals) : null;
}

function classesOf(holder: Holder, minerals: Uint8Array | null): Uint8Array {
  return overDomain(holder, minerals ?? new Uint8Array(holder.pores.pore.length), [
    CLASSES.inlet,
    CLASSES.outlet,
  ]);
}

/** The 18 neighbours through which the lattice feels a wall. */
const TOUCHING = [-1, 0, 1]
  .flatMap((z) => [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((x) => [x, y, z])))
  .filter((e) => [1, 2].includes(e.filter(Boolean).length));

/** Ages the rock that has more oil than water beside it. `fluids` holds `PHASE_LABELS` over the domain. */
export function aged(holder: Holder, before: Uint8Array | null, fluids: Uint8Array): Uint8Array {
  const { dimensions, pore, looped, ends } = holder.domain;
  const [nx, ny, nz] = dimensions;
  const classes = before?.slice() ?? classesOf(holder, null);
  const votes = new Int8Array(pore.length);
  const along = (at: number, size: number, isLooped: boolean): number =>
    isLooped ? wrap(at, size) : at < size ? at : -1;
  for (let voxel = 0; voxel < pore.length; voxel++) {
    if (!pore[voxel]) continue;
    const [x, y, z] = [voxel % nx, Math.floor(voxel / nx) % ny, Math.floor(voxel / (nx * ny))];
    if (holder.planeAt(z) === null) continue;
    const vote = fluids[voxel] === PHASE_LABELS.oil ? 1 : -1;
    for (const e of TOUCHING) {
      const i = along(x + e[0], nx, looped[0]);
      const j = along(y + e[1], ny, looped[1]);
      const k = along(z + e[2], nz, ends === 'periodic');
      if (i >= 0 && j >= 0 && k >= 0) votes[i + nx * (j + ny * k)] += vote;
    }
  }
  for (let voxel = 0; voxel < pore.length; voxel++)
    if (votes[voxel] > 0 && !pore[voxel] && classes[voxel] < CLASSES.aged) classes[voxel] = CLASSES.aged;
  return classes;
}

export function wetWalls(pair: FluidPair, holder: Holder, study: TwoPhaseStudy, classes: Uint8Array): void {
  const { minerals, agedContactAngleDeg } = study.wettability;
  const angles = new Array<number>(256).fill(study.fluids.contactAngleDeg);
  minerals.forEach(({ contactAngleDeg }, k) => (angles[k + 1] = contactAngleDeg));
  angles[CLASSES.aged] = agedContactAngleDeg ?? angles[0];
  [angles[CLASSES.inlet], angles[CLASSES.outlet]] = END_ANGLES[holder.kind];
  const [nx, ny, nz] = holder.domain.dimensions;
  pair.wet(angles, (x, y, z) => classes[x + nx * (y + ny * clamp(z, 0, nz - 1))]);
}
