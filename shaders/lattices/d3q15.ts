import { defineLattice } from './lattice.ts';

// prettier-ignore
export const D3Q15 = defineLattice('D3Q15', [
  { weight: 2 / 9, velocities: [[0, 0, 0]] },
  { weight: 1 / 9, velocities: [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]] },
  {
    weight: 1 / 72,
    velocities: [
      [1, 1, 1], [-1, 1, 1], [1, -1, 1], [-1, -1, 1],
      [1, 1, -1], [-1, 1, -1], [1, -1, -1], [-1, -1, -1],
    ],
  },
]);
