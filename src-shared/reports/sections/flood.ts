import { keepsDrops } from '../../models/catalogue.ts';
import { endPointDoubt } from '../../results/doubts.ts';
import type { FloodResult, StageResult } from '../../results/result.ts';
import { caveat, flag, paragraph, plots, section, table } from '../blocks.ts';
import type { Block, Cell, Optional, Section } from '../blocks.ts';
import {
  flowRateChart,
  frontPositionChart,
  pressureDropChart,
  saturationChart,
} from '../charts/flood-charts.ts';
import { FROM_M_PER_S, FROM_PA, FROM_S, quantity } from '../display-units.ts';
import { NO_VALUE, saturation, significant, withUnit } from '../format.ts';
import { bondText, INJECTED_FLUID, stageTitle } from '../names.ts';

const ENDINGS: Record<StageResult['endedBy'], Cell> = {
  'pore-volumes': 'Volume limit reached',
  steady: 'Saturation steady',
  'step-limit': flag('Step limit reached'),
  unstable: flag('Unstable'),
  cancelled: flag('Cancelled'),
};

const STAGE_ROWS: Record<string, (stage: StageResult) => Cell> = {
  'Injected fluid': (stage) => INJECTED_FLUID[stage.name],
  'Darcy velocity': (stage) => quantity(stage.darcyVelocityMPerS, FROM_M_PER_S),
  'Pore volumes injected': (stage) => significant(stage.poreVolumesInjected),
  'Initial water saturation': (stage) => saturation(stage.initialWaterSaturation),
  'Final water saturation': (stage) => saturation(stage.finalWaterSaturation),
  'Final oil saturation': (stage) => saturation(1 - stage.finalWaterSaturation),
  'Trapped oil saturation': (stage) => saturation(stage.trappedOilSaturation),
  'Final pressure drop': (stage) => quantity(stage.finalPressureDropPa, FROM_PA),
  'End-point kr of the injected fluid': endPointCell,
  'End-point permeability': ({ endPoint }) =>
    endPoint ? withUnit(significant(endPoint.permeabilityMd), 'mD') : NO_VALUE,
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
  'path to the outlet, nor to an inlet that brings oil.';

const DISSOLVING_CAVEAT = 'This model slowly dissolves small oil drops, so trapped oil is a lower bound.';

const END_POINT_CAVEAT =
  'Irreducible water and residual oil are what the last drainage and imbibition left. Unless that stage ended ' +
  'steady, more flooding would lower them. That bounds what this model would leave, and not the rock.';

export function floodSection(result: FloodResult): Section {
  const { study, history, bondNumber, irreducibleWaterSaturation, residualOilSaturation } = result;
  const hasEndPoints = typeof (irreducibleWaterSaturation ?? residualOilSaturation) === 'number';
  return section(
    `Flood along ${study.axis}`,
    stageTable(result),
    bondNumber !== undefined && paragraph(bondText(bondNumber, study)),
    caveat(
      [
        SATURATION_CAVEAT,
        !keepsDrops(result.study.model) && DISSOLVING_CAVEAT,
        hasEndPoints && END_POINT_CAVEAT,
      ]
        .filter(Boolean)
        .join(' '),
    ),
    history.length === 0
      ? paragraph('No history was recorded, so there is nothing to plot.')
      : plots(PLOTS.map(([title, chart, caption]) => ({ title, caption, option: chart(result) }))),
  );
}

function endPointCell(stage: StageResult): Cell {
  if (!stage.endPoint) return NO_VALUE;
  const [kr, doubt] = [significant(stage.endPoint.relativePermeability), endPointDoubt(stage)];
  return doubt ? flag(`${kr}, ${doubt}`) : kr;
}

function stageTable({ stages }: FloodResult): Optional<Block> {
  if (stages.length === 0) return paragraph('No stage was run.');
  const headings = ['Stage', ...stages.map(({ name }, index) => stageTitle(name, index))];
  const rows = Object.entries(STAGE_ROWS).map(([label, cell]) => [label, ...stages.map(cell)]);
  return table(headings, rows);
}
