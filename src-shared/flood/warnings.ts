/** Doubts about a flood's figures. */
import type { SpanningPores } from '../geometry/connectivity.ts';
import { rounded } from '../numbers.ts';
import type { FloodSample } from '../results/result.ts';
import type { FloodStudy } from '../studies/schema.ts';
import { INTERFACE_VOXELS_PER_WIDTH } from '../two-phase/free-energy.ts';
import { TAP_CLEARANCE } from './gauges.ts';
import { chooseLatticeFluids, stableMobility } from './lattice-choice.ts';
import type { RockSummary } from './lattice-choice.ts';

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

export function setUpWarnings(study: FloodStudy, pores: SpanningPores, rock: RockSummary): string[] {
  const warnings = [];
  const interfaceVoxels = INTERFACE_VOXELS_PER_WIDTH * study.lattice.interfaceWidth;
  if (rock.throatRadius < interfaceVoxels) {
    warnings.push(
      `The throats are too narrow for the interface: the widest path along ${study.axis} narrows to a radius of ` +
        `${rounded(rock.throatRadius, 2)} voxels, and the interface is ${rounded(interfaceVoxels, 2)} voxels thick. ` +
        'Entry pressures, snap-off and trapped oil are then rough. A finer scan would resolve them.',
    );
  }
  if (holderLoss(study, pores, rock) > TOLERATED_HOLDER_LOSS) {
    warnings.push(
      'The sample is short for the size of its pores, so the losses at its two ends are a large part of the ' +
        'viscous pressure drop. A longer sample makes them small.',
    );
  }
  const fluids = chooseLatticeFluids(study, rock);
  if (study.lattice.mobility !== undefined && fluids.mobility > stableMobility(fluids)) {
    warnings.push(
      `The lattice mobility is above its stable limit of about ${rounded(stableMobility(fluids), 2)}.`,
    );
  }
  return warnings;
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
