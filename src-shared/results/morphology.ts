/** What a study of the pore space's shape finds. Its geometry is of the open pores, with micropores as solid. */
import type { MorphologyStudy } from '../studies/schema.ts';
import type { Axis } from '../volume/volume.ts';
import type { ResultBase } from './result.ts';

/** The four functionals, and the last three over the bulk volume. The first over it is the porosity. */
export interface MinkowskiFunctionals {
  openPoreVolumeUm3: number;
  /** Of the walls, which the sample's faces are not. */
  surfaceAreaUm2: number;
  /** ∫ ½ (κ₁ + κ₂) dA, positive where the pore is convex. */
  meanCurvatureIntegralUm: number;
  /** Clusters − loops + enclosed grains, with pores joined through faces. */
  eulerNumber: number;
  specificSurfacePerUm: number;
  meanCurvatureDensityPerUm2: number;
  eulerDensityPerUm3: number;
}

/** One entry a plane, from the sample's low face. */
export interface PorosityProfile {
  porosity: number[];
  /** With micropores, if any label has them. */
  totalPorosity?: number[];
}

/** A voxel's size is the diameter of the largest sphere that covers it and fits in the pores. Shares are by volume. */
export interface PoreSizes {
  meanDiameterUm: number;
  /** A tenth, a half and nine tenths of the pore volume lie in pores no wider than these. */
  d10Um: number;
  d50Um: number;
  d90Um: number;
  largestDiameterUm: number;
  /** In pores under 3 voxels wide. */
  poorlyResolvedShare: number;
  /** Each is one voxel wide, and is centred on its diameter. */
  bins: { diameterUm: number; share: number; cumulativeShare: number }[];
}

/** Shares are of the pore volume. */
export interface ClusterSizes {
  count: number;
  largestShare: number;
  /** The porosity of the clusters that touch no face of the sample. */
  isolatedPorosity: number;
  /** Each holds the clusters from `leastVoxels` up to twice that. Empty ones are left out. */
  bins: { leastVoxels: number; leastVolumeUm3: number; count: number; share: number }[];
}

/** What crosses the sample along one axis. */
export interface Passage {
  percolates: boolean;
  /** Of the pores that join the two end faces, micropores included. */
  spanningPorosity: number;
  /** Of the largest sphere that can pass; null with no path of open pores, or with no wall to stop one. */
  criticalThroatRadiusVoxels: number | null;
  /** The saturated rock's resistivity over the brine's; null where no current flows. */
  formationFactor: number | null;
  /** F φ, with the spanning porosity. */
  tortuosity: number | null;
  /** m in F = φ^−m, with the spanning porosity; also null when that is 1. */
  archieExponent: number | null;
  converged: boolean;
  /** F is proved to lie below the exact solution on these voxels by no more than this share. */
  errorBound: number;
  iterations: number;
}

export type Passages = Partial<Record<Axis, Passage>>;

interface Distributions {
  porosityProfiles: Record<Axis, PorosityProfile>;
  clusters: ClusterSizes;
  /** Null with no open pore, or with no solid. */
  poreSizes: PoreSizes | null;
}

/** What a run has found so far. */
export interface MorphologyCurves extends Distributions {
  voxelSizeUm: number;
  passages: Passages;
}

type ByAxis = Partial<Record<Axis, number | null>>;

export interface MorphologyResult extends ResultBase, MinkowskiFunctionals, Distributions {
  kind: 'morphology';
  study: MorphologyStudy;
  passages: Passages;
  /** These repeat `passages`. */
  formationFactor: ByAxis;
  tortuosity: ByAxis;
  archieExponent: ByAxis;
  criticalThroatRadiusVoxels: ByAxis;
}
