/** Capillary pressure curves from the spheres that fit into the pores. */
import { countRadii, entryRadii } from '../geometry/invasion.ts';
import { toFlowAxes } from '../geometry/orientation.ts';
import { bulkVolume } from '../morphology/bulk.ts';
import { radians } from '../numbers.ts';
import { outsideOf } from '../preparation/plug.ts';
import type { CapillaryPoint } from '../results/curves.ts';
import { PHASE_LABELS } from '../results/result.ts';
import type { StudyPlan } from '../studies/plan.ts';
import type { TwoPhaseStudy } from '../studies/schema.ts';
import { pressureOfCurvature } from '../units/scales.ts';

/** A sphere this small, in voxels, sees the staircase and not the pore. */
const LEAST_RESOLVED_RADIUS = 1.5;

/** Radii closer than this share are one point of the curve. */
const RADIUS_STEP = 0.03;

/** For each radius in voxels, largest first, the share of the pores that no sphere that large has reached. */
export function unfilledShares(radii: Float32Array, poreCount: number): [radius: number, share: number][] {
  const shares: [number, number][] = [];
  let [unfilled, largest] = [poreCount, Infinity];
  for (const [radius, count] of countRadii(radii)) {
    if (radius > (1 - RADIUS_STEP) * largest) shares.pop();
    else largest = radius;
    shares.push([radius, (unfilled -= count) / poreCount]);
  }
  return shares;
}

export interface Wetting {
  tensionMnPerM: number;
  contactAngleDeg: number;
}

export const adhesion = ({ contactAngleDeg }: Wetting): number =>
  Math.abs(Math.cos(radians(contactAngleDeg)));

export interface SphereCurve {
  points: CapillaryPoint[];
  /** The fluids at a point, as `PHASE_LABELS` with the flow along z. Mercury counts as oil. */
  mapAt(point: number): Uint8Array;
}

/** Oil enters the spanning pores from the inlet, and mercury all pores from every face. */
export function sphereCurve(
  { study, sample, axes: [{ pores }] }: StudyPlan<TwoPhaseStudy>,
  method: 'morphological' | 'mercury',
  wetting: Wetting = study.fluids,
): SphereCurve {
  const isMercury = method === 'mercury';
  const space = isMercury
    ? { ...pores, pore: toFlowAxes(sample.dimensions, sample.pore, study.axis) }
    : pores;
  const outside = isMercury ? outsideOf(sample) : undefined;
  const around = outside && toFlowAxes(sample.dimensions, outside, study.axis);
  const radii = entryRadii(space, isMercury ? 'faces' : 'inlet', around);
  const shares = unfilledShares(
    radii,
    isMercury ? Math.round(sample.porosity * bulkVolume(sample)) : pores.count,
  );
  // Up to the entry pressure, nothing enters.
  const steps = shares.length === 0 ? [] : [[shares[0][0] / (1 - RADIUS_STEP) ** 2, 1], ...shares];
  return {
    points: steps.map(([radius, waterSaturation]) => ({
      stage: 'drainage',
      branch: 0,
      capillaryPressurePa: pressureOfCurvature(
        (2 * adhesion(wetting)) / radius,
        sample.voxelSizeUm,
        wetting.tensionMnPerM,
      ),
      waterSaturation,
      throatRadiusUm: radius * sample.voxelSizeUm,
      leverettJ: null,
      converged: true,
      belowResolution: radius < LEAST_RESOLVED_RADIUS,
      steps: 0,
      convergence: [],
    })),
    mapAt: (point) =>
      space.pore.map(
        (isPore, voxel) => isPore * (radii[voxel] >= steps[point][0] ? PHASE_LABELS.oil : PHASE_LABELS.water),
      ),
  };
}
