import type { PorosityProfile } from '../results/morphology.ts';
import type { Sample } from '../volume/sample.ts';
import { AXES } from '../volume/volume.ts';
import type { Axis, Dimensions } from '../volume/volume.ts';
import { crossSections } from './bulk.ts';

/** For each axis, the sum over each plane of `weights[mark]`. */
function planeSums([nx, ny, nz]: Dimensions, marks: Uint8Array, weights: number[]): Float64Array[] {
  const sums = [nx, ny, nz].map((length) => new Float64Array(length));
  const [alongX, alongY, alongZ] = sums;
  const table = Float64Array.from(weights);
  for (let row = 0; row < ny * nz; row++) {
    let inRow = 0;
    for (let x = 0; x < nx; x++) {
      const weight = table[marks[row * nx + x]];
      alongX[x] += weight;
      inRow += weight;
    }
    alongY[row % ny] += inRow;
    alongZ[Math.floor(row / ny)] += inRow;
  }
  return sums;
}

export function porosityProfiles(sample: Sample): Record<Axis, PorosityProfile> {
  const { dimensions, pore, grey, microporous = [] } = sample;
  const open = planeSums(dimensions, pore, [0, 1]);
  const micro = grey && planeSums(dimensions, grey, [0, ...microporous.map(({ porosity }) => porosity)]);
  const [x, y, z] = AXES.map((axis, k): PorosityProfile => {
    const areas = crossSections(sample, axis);
    return {
      porosity: areas.map((area, plane) => open[k][plane] / area),
      ...(micro && { totalPorosity: areas.map((area, plane) => (open[k][plane] + micro[k][plane]) / area) }),
    };
  });
  return { x, y, z };
}
