/** What a reader must know of a morphology study's figures. */
import type { SpanningPores } from '../geometry/connectivity.ts';
import { rounded } from '../numbers.ts';
import type { Passage, PoreSizes } from '../results/morphology.ts';
import { whyBlocked } from '../studies/permeability.ts';
import type { Sample } from '../volume/sample.ts';
import type { Axis } from '../volume/volume.ts';
import { LEAST_RESOLVED_DIAMETER } from './pore-sizes.ts';

const MOST_POORLY_RESOLVED = 0.1;

export function sizeDoubts(sizes: PoreSizes | null, { porosity }: Sample): string[] {
  if (!sizes) {
    return [
      porosity > 0
        ? 'The sample is all pore. With no wall it has no pore size and no throat, and at a porosity of 1 no Archie exponent. Check --pore.'
        : 'The sample has no open pore, and so no pore size and no throat.',
    ];
  }
  if (sizes.poorlyResolvedShare <= MOST_POORLY_RESOLVED) return [];
  return [
    `The pores are poorly resolved: ${Math.round(100 * sizes.poorlyResolvedShare)}% of their volume is in pores under ` +
      `${LEAST_RESOLVED_DIAMETER} voxels wide. Their sizes, surface and connections are rough. A finer scan would resolve them.`,
  ];
}

export function passageDoubts(passage: Passage, axis: Axis, pores: SpanningPores): string[] {
  const { percolates, converged, errorBound, iterations, criticalThroatRadiusVoxels: throat } = passage;
  return [
    !percolates &&
      `${whyBlocked(pores, axis)} No current flows, so it has no formation factor, tortuosity, Archie exponent or throat along ${axis}.`,
    !converged &&
      `The formation factor along ${axis} has not converged: after ${iterations} iterations it may be up to ` +
        `${rounded(100 * errorBound, 2)}% low. Raise --max-iterations or --tolerance.`,
    throat === null &&
      pores.grey !== undefined &&
      `The open pores do not percolate along ${axis}. All the current passes through micropores, so there is no throat, and the formation factor rests on their exponent.`,
    throat !== null &&
      2 * throat < LEAST_RESOLVED_DIAMETER &&
      `The throats along ${axis} are poorly resolved: the widest path narrows to a radius of ${rounded(throat, 2)} voxels. ` +
        'The formation factor then depends on the threshold and the voxel size.',
  ].filter((doubt) => doubt !== false);
}
