/** The permeability tensor, from the mean flow and the mean pressure gradient of three solves. */
import { EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import type { SpanningPores } from '../geometry/connectivity.ts';
import { sidesInImageAxes } from '../geometry/orientation.ts';
import type { PermeabilityTensor } from '../results/result.ts';
import type { Triple } from '../two-phase/model.ts';
import { millidarcies } from '../units/scales.ts';
import { AXES } from '../volume/volume.ts';
import type { Axis } from '../volume/volume.ts';
import type { Flow, Reading } from './solve.ts';

/** In the image's axes, for a unit fall in pressure along the solve's own. */
export interface MeanFlow {
  /** μ q, in voxel². */
  velocity: Triple;
  /** −∇p. */
  fall: Triple;
}

/** Sealed sides push back on a flow that would cross them. This is that gradient, between the outermost pores. */
async function crossGradients(
  flow: Flow,
  { dimensions: [nx, ny], looped }: SpanningPores,
): Promise<number[]> {
  const sums = [nx, ny].map((side) => ({ pressure: new Float64Array(side), count: new Float64Array(side) }));
  await flow.pressure((voxel, pressure) => {
    const [x, y] = [voxel % nx, Math.floor(voxel / nx) % ny];
    sums[0].pressure[x] += pressure;
    sums[0].count[x]++;
    sums[1].pressure[y] += pressure;
    sums[1].count[y]++;
  });
  return sums.map(({ pressure, count }, k) => {
    const [low, high] = [count.findIndex(Boolean), count.findLastIndex(Boolean)];
    return looped[k] || low === high
      ? 0
      : (pressure[high] / count[high] - pressure[low] / count[low]) / (high - low);
  });
}

export async function meanFlow(
  flow: Flow,
  pores: SpanningPores,
  { permeability }: Reading,
  axis: Axis,
): Promise<MeanFlow> {
  const { viscosity, drive } = flow.forcing;
  const velocity: Triple = [0, 0, permeability];
  const scale = viscosity / drive / pores.pore.length;
  for (const k of [0, 1]) await flow.velocity(k)((_, speed) => (velocity[k] += scale * speed));
  const [alongX, alongY] = await crossGradients(flow, pores);
  return {
    velocity: sidesInImageAxes(velocity, axis),
    fall: sidesInImageAxes([-alongX / drive, -alongY / drive, 1], axis),
  };
}

/** Solves μ q = K (−∇p) for K. An axis with no mean flow does not percolate. */
export function permeabilityTensor(
  flows: Partial<Record<Axis, MeanFlow>>,
  voxelSizeUm: number,
): PermeabilityTensor {
  const columns = (pick: (flow: MeanFlow) => Triple, blocked: number): Matrix =>
    new Matrix(
      AXES.map((axis) => {
        const flow = flows[axis];
        return flow ? pick(flow) : AXES.map((other) => blocked * Number(other === axis));
      }),
    ).transpose();
  const raw = columns(({ velocity }) => velocity, 0)
    .mmul(
      inverse(
        columns(({ fall }) => fall, 1),
        true,
      ),
    )
    .mul(millidarcies(1, voxelSizeUm));
  const symmetric = Matrix.add(raw, raw.transpose()).div(2);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(symmetric, {
    assumeSymmetric: true,
  });
  const principal = realEigenvalues
    .map((permeabilityMd, k) => {
      const direction = eigenvectorMatrix.getColumn(k);
      const largest = direction.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
      return { permeabilityMd, direction: direction.map((part) => part * Math.sign(largest) + 0) as Triple };
    })
    .sort((a, b) => b.permeabilityMd - a.permeabilityMd);
  const gap = Matrix.sub(raw, raw.transpose()).abs().max();
  return {
    componentsMd: symmetric.to2DArray() as PermeabilityTensor['componentsMd'],
    principal,
    asymmetry: gap === 0 ? 0 : gap / principal[0].permeabilityMd,
  };
}
