/** Doubts about a flood's figures. */
import type { SpanningPores } from '../geometry/connectivity.ts';
import { rounded } from '../numbers.ts';
import type { FloodSample } from '../results/result.ts';
import type { FloodStudy } from '../studies/schema.ts';
import type { RockSummary } from '../two-phase/model.ts';
import { TAP_CLEARANCE } from './gauges.ts';

const TOLERATED_IMBALANCE = 0.05;
const TOLERATED_HOLDER_LOSS = 0.15;

/** The viscous loss outside the sample, over that inside: Sampson's at the pore mouths, and the buffers' own. */
function holderLoss(
  { lattice }: FloodStudy,
  { dimensions: [nx, ny], looped }: SpanningPores,
  rock: RockSummary,
): number {
  const bufferResistance = looped[0] ? 0 : 12 * (1 / nx ** 2 + 1 / ny ** 2);
  const mouths = ((3 * Math.PI) / 8) * rock.throatRadius;
  return (
    (mouths + (lattice.bufferVoxels + TAP_CLEARANCE) * rock.permeability * bufferResistance) / rock.length
  );
}

export function holderWarnings(study: FloodStudy, pores: SpanningPores, rock: RockSummary): string[] {
  if (holderLoss(study, pores, rock) <= TOLERATED_HOLDER_LOSS) return [];
  return [
    'The sample is short for the size of its pores, so the losses at its two ends are a large part of the ' +
      'viscous pressure drop. A longer sample makes them small.',
  ];
}

/** A reservoir's is 1e-6 or less. */
const MOST_TRAPPING_CAPILLARY_NUMBER = 1e-4;

export function sweptGasWarnings({ fluids, stages, control, capillaryNumber }: FloodStudy): string[] {
  const isPumped = control === 'rate' && stages.includes('imbibition');
  if (fluids.secondFluid !== 'gas' || !isPumped || capillaryNumber <= MOST_TRAPPING_CAPILLARY_NUMBER)
    return [];
  return [
    'At this capillary number the water sweeps out gas that a reservoir would trap. The residual gas holds for this ' +
      'rate only, and may be far below the field’s.',
  ];
}

/** A fluid preset sets both, and a user may then change only one. */
export function densityWarnings({ fluids, lattice, gravity }: FloodStudy): string[] {
  const [inertia, weight] = [lattice.densityRatio, gravity.oilDensityKgPerM3 / gravity.waterDensityKgPerM3];
  if (fluids.secondFluid !== 'gas' || inertia === undefined || Math.abs(inertia / weight - 1) < 0.05)
    return [];
  return [
    `The gas’s inertia is ${rounded(inertia, 3)} of the water’s, but by the densities that give buoyancy and the Bond ` +
      `number it is ${rounded(weight, 3)}. Inertia matters only in fast flow. To match them, change ` +
      '--lattice-density-ratio or --oil-density.',
  ];
}

/**
 * Until breakthrough the saturation should change by the volume injected. In a diffuse-interface model a high
 * capillary pressure dissolves some oil instead, the more so the narrower the throats.
 */
export function balanceWarning(stage: FloodSample[]): string | null {
  const worst = stage
    .filter((sample) => !sample.brokenThrough)
    .map((sample) => Math.abs(sample.waterSaturation - stage[0].waterSaturation) - sample.poreVolumesInjected)
    .reduce((most, gap) => Math.max(most, Math.abs(gap)), 0);
  if (worst <= TOLERATED_IMBALANCE) return null;
  return (
    `Before breakthrough in ${stage[0].stage}, the saturation strayed from the injected volume by ${worst.toFixed(3)}, ` +
    'so saturations are uncertain by at least that much. A finer scan or a longer sample lessens it.'
  );
}
