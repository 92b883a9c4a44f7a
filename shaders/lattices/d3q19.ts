import { defineLattice } from './lattice.ts';

// prettier-ignore
export const D3Q19 = defineLattice('D3Q19', [
  { weight: 1 / 3, velocities: [[0, 0, 0]] },
  { weight: 1 / 18, velocities: [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]] },
  {
    weight: 1 / 36,
    velocities: [
      [1, 1, 0], [-1, 1, 0], [1, -1, 0], [-1, -1, 0],
      [0, 1, 1], [0, -1, 1], [0, 1, -1], [0, -1, -1],
      [1, 0, 1], [-1, 0, 1], [1, 0, -1], [-1, 0, -1],
    ],
  },
]);
