import { defineLattice } from './lattice.ts';

// prettier-ignore
export const D3Q7 = defineLattice('D3Q7', [
  { weight: 1 / 4, velocities: [[0, 0, 0]] },
  { weight: 1 / 8, velocities: [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]] },
]);
