import type { FloodResult, StageResult } from '../../results/result.ts';
import {
  flowRateChart,
  frontPositionChart,
  pressureDropChart,
  saturationChart,
} from '../charts/flood-charts.ts';
import { renderSvg } from '../charts/render-svg.ts';
import { FROM_M_PER_S, FROM_PA, FROM_S, quantity } from '../display-units.ts';
import { NO_VALUE, saturation, significant } from '../format.ts';
import { type Content, type Html, html } from '../html.ts';
import { INJECTED_FLUID, stageTitle } from '../names.ts';
import { caveat, flag, plot, section, table } from './blocks.ts';

const ENDINGS: Record<StageResult['endedBy'], Content> = {
  'pore-volumes': 'Volume limit reached',
  steady: 'Saturation steady',
  unstable: flag('Unstable'),
  cancelled: flag('Cancelled'),
};

const STAGE_ROWS: Record<string, (stage: StageResult) => Content> = {
  'Injected fluid': (stage) => INJECTED_FLUID[stage.name],
  'Darcy velocity': (stage) => quantity(stage.darcyVelocityMPerS, FROM_M_PER_S),
  'Pore volumes injected': (stage) => significant(stage.poreVolumesInjected),
  'Initial water saturation': (stage) => saturation(stage.initialWaterSaturation),
  'Final water saturation': (stage) => saturation(stage.finalWaterSaturation),
  'Final oil saturation': (stage) => saturation(1 - stage.finalWaterSaturation),
  'Trapped oil saturation': (stage) => saturation(stage.trappedOilSaturation),
  'Final pressure drop': (stage) => quantity(stage.finalPressureDropPa, FROM_PA),
  'Breakthrough: pore volumes in the stage': ({ breakthrough }) =>
    breakthrough ? significant(breakthrough.poreVolumesInjected) : 'not reached',
  'Breakthrough: water saturation': ({ breakthrough }) =>
    breakthrough ? saturation(breakthrough.waterSaturation) : NO_VALUE,
  'Breakthrough: time since the flood began': ({ breakthrough }) =>
    breakthrough ? quantity(breakthrough.timeS, FROM_S) : NO_VALUE,
  'How it ended': (stage) => ENDINGS[stage.endedBy],
};

const PLOTS = [
  [
    'Water saturation',
    saturationChart,
    'The dashed line is the volume balance up to breakthrough, if only the displaced fluid leaves the sample.',
  ],
  ['Pressure drop', pressureDropChart, 'It includes capillary pressure, so it can be negative.'],
  [
    'Flow rate of each phase',
    flowRateChart,
    'Out of the sample’s outlet face. A negative rate flows back in.',
  ],
  ['Front position', frontPositionChart, 'The farthest reach of injected fluid that is joined to the inlet.'],
] as const;

const SATURATION_CAVEAT =
  'Saturations and pore volumes refer to the spanning pores, which join inlet to outlet. Trapped oil has no ' +
  'path to the outlet, nor to an inlet that brings oil. The free-energy model slowly dissolves small oil drops, so trapped oil is a lower bound.';

export function floodSection(result: FloodResult): Html {
  return section(
    `Flood along ${result.study.axis}`,
    stageTable(result),
    caveat(SATURATION_CAVEAT),
    plots(result),
  );
}

function stageTable({ stages }: FloodResult): Html {
  if (stages.length === 0) return html`<p>No stage was run.</p>`;
  const headings = ['Stage', ...stages.map(({ name }, index) => stageTitle(name, index))];
  const rows = Object.entries(STAGE_ROWS).map(([label, cell]) => [label, ...stages.map(cell)]);
  return table(headings, rows);
}

function plots(result: FloodResult): Html {
  if (result.history.length === 0) return html`<p>No history was recorded, so there is nothing to plot.</p>`;
  const figures = PLOTS.map(([title, chart, caption]) =>
    plot(title, renderSvg(chart(result), 456, 320), caption),
  );
  return html`<div class="plots">${figures}</div>`;
}
