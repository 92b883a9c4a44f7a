import { rounded } from '../../src-shared/numbers.ts';
import { STAGE_TITLES } from '../../src-shared/reports/names.ts';
import type { StageResult, StudyResult } from '../../src-shared/results/result.ts';
import { countText, durationText } from '../../src-shared/units/text.ts';
import { table } from './console.ts';

function stageRow(stage: StageResult): string[] {
  const arrival = stage.breakthrough
    ? `breakthrough at ${stage.breakthrough.poreVolumesInjected.toFixed(2)} PV`
    : 'no breakthrough';
  const trapped = stage.name === 'imbibition' ? `, trapped oil ${stage.trappedOilSaturation.toFixed(3)}` : '';
  return [
    STAGE_TITLES[stage.name],
    `water saturation ${stage.initialWaterSaturation.toFixed(3)} → ${stage.finalWaterSaturation.toFixed(3)} after ` +
      `${stage.poreVolumesInjected.toFixed(2)} PV${stage.endedBy === 'pore-volumes' ? '' : ` (${stage.endedBy})`}, ${arrival}${trapped}`,
  ];
}

export function summarise(result: StudyResult): string[] {
  return table([
    ['Sample', `${result.dimensions.join(' × ')} voxels of ${result.voxelSizeUm} µm`],
    ['Porosity', result.porosity.toFixed(4)],
    ...Object.entries(result.axes).map(
      ([axis, { permeabilityMd, percolates, converged, spanningPorosity }]) => [
        `Permeability along ${axis}`,
        percolates
          ? `${rounded(permeabilityMd, 4)} mD${converged ? '' : ', NOT CONVERGED'} (spanning porosity ${spanningPorosity.toFixed(4)})`
          : '0 mD (does not percolate)',
      ],
    ),
    ...(result.kind === 'flood' ? result.stages.map(stageRow) : []),
    ['Run', `${countText(result.steps)} steps in ${durationText(result.elapsedS)} on ${result.device}`],
  ]);
}
