import type { FloodResult, StageResult, StudyResult } from '../../results/result.ts';
import type { Axis } from '../../volume/volume.ts';
import { NO_VALUE, percent, saturation, significant, withUnit } from '../format.ts';
import { type Content, type Html, html } from '../html.ts';
import { flowAxes } from '../names.ts';
import { flag } from './blocks.ts';

export function headline(result: StudyResult): Html {
  return html`<dl class="headline">
    ${figure('Porosity', percent(result.porosity), 'all pore voxels')}
    ${flowAxes(result.study).map((axis) => permeability(result, axis))}
    ${result.kind === 'flood' && floodFigures(result)}
  </dl>`;
}

function figure(label: string, value: string, remark: Content): Html {
  return html`<div>
    <dt>${label}</dt>
    <dd class="value">${value}</dd>
    <dd>${remark}</dd>
  </div>`;
}

function permeability({ axes }: StudyResult, axis: Axis): Html {
  const label = `Permeability along ${axis}`;
  const solve = axes[axis];
  if (!solve) return figure(label, NO_VALUE, flag('not computed'));
  const value = withUnit(significant(solve.permeabilityMd), 'mD');
  if (!solve.percolates) return figure(label, value, flag('does not percolate'));
  return figure(label, value, solve.converged ? 'at the image’s resolution' : flag('not converged'));
}

function floodFigures({ stages }: FloodResult): Html[] {
  const figures = stages.map((stage, index) => {
    const repeated = stages.some((other) => other !== stage && other.name === stage.name);
    const name = repeated ? `${stage.name} (stage ${index + 1})` : stage.name;
    const remark = finished(stage) ? `after ${name}` : flag(`${name} unfinished`);
    return figure('Water saturation', saturation(stage.finalWaterSaturation), remark);
  });
  // Cut-off oil is only worth a headline once a water flood has run its course.
  const last = stages.at(-1);
  if (last?.name === 'imbibition' && finished(last)) {
    const remark = last.breakthrough ? 'a lower bound' : flag('before breakthrough');
    figures.push(figure('Trapped oil saturation', saturation(last.trappedOilSaturation), remark));
  }
  return figures;
}

function finished({ endedBy }: StageResult): boolean {
  return endedBy === 'pore-volumes' || endedBy === 'steady';
}
