import { SEALED_TENSOR_NOTE } from '../../src-shared/reports/names.ts';
import { microporousText, porosities } from '../../src-shared/volume/microporosity.ts';
import { usesRock } from '../../src-shared/liquid-vapour/steps.ts';
import { rounded } from '../../src-shared/numbers.ts';
import { INJECTED_FLUID, STAGE_TITLES } from '../../src-shared/reports/names.ts';
import { riseTable } from '../../src-shared/reports/sections/bubble.ts';
import { miscibleFacts } from '../../src-shared/reports/sections/miscible.ts';
import type { RelpermPoint, SweepFigures } from '../../src-shared/results/curves.ts';
import type {
  CapillaryPressureResult,
  FloodResult,
  PermeabilityResult,
  RepresentativeVolumeResult,
  StageResult,
  StudyResult,
  SweepPoint,
} from '../../src-shared/results/result.ts';
import { inFluidWords } from '../../src-shared/reports/gas-words.ts';
import { countText, durationText } from '../../src-shared/units/text.ts';
import { spreadLines } from './comparison-summary.ts';
import { condensationRows } from './condensation-summary.ts';
import { table } from './console.ts';
import { morphologyRows } from './morphology-summary.ts';

const unless = (converged: boolean): string => (converged ? '' : ', NOT CONVERGED');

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

function permeabilityRows({ study, tensor, refined = {} }: PermeabilityResult): string[][] {
  const row = (values: number[]): string =>
    values.map((value) => String(rounded(value, 4)).padStart(10)).join('');
  return [
    ...(tensor?.componentsMd ?? []).map((values, k) => [`Tensor, row ${'xyz'[k]} (mD)`, row(values)]),
    ...(tensor && study.sides === 'sealed' ? [['', SEALED_TENSOR_NOTE]] : []),
    ...Object.entries(refined).map(([axis, { permeabilityMd, resolutionError, converged }]) => [
      `Refined along ${axis}`,
      `${rounded(permeabilityMd, 4)} mD${unless(converged)}; the image's resolution reads ${rounded(Math.abs(100 * resolutionError), 2)}% ${resolutionError < 0 ? 'lower' : 'higher'}`,
    ]),
  ];
}

function floodRows({ stages, events = [] }: FloodResult): string[][] {
  const count = (kind: string): number => events.filter((event) => event.kind === kind).length;
  const endPoints = stages.flatMap(({ name, endPoint, breakthrough }) =>
    endPoint
      ? [
          `${endPoint.relativePermeability.toFixed(3)} to ${INJECTED_FLUID[name]}${breakthrough ? '' : ' before breakthrough'}${unless(endPoint.converged)}`,
        ]
      : [],
  );
  return [
    ...stages.map(stageRow),
    ...(endPoints.length > 0 ? [['End-point kr', endPoints.join(', ')]] : []),
    ['Events', `Haines jumps ${count('haines-jump')}, snap-offs ${count('snap-off')}`],
  ];
}

function relpermRow(point: RelpermPoint): string[] {
  const kr = (name: string, value: number, error: number, isBelow: boolean): string =>
    `${name} ${value.toFixed(3)} ${isBelow ? '(below resolution)' : `± ${error < 1e-3 ? rounded(error, 1) : error.toFixed(3)}`}`;
  const values = [
    kr('krw', point.krWater, point.krWaterError, point.belowResolution.water),
    kr('kro', point.krOil, point.krOilError, point.belowResolution.oil),
  ];
  return [
    `${STAGE_TITLES[point.stage]}, Sw ${point.waterSaturation.toFixed(3)}`,
    point.failure ? 'FAILED' : values.join(', ') + unless(point.converged),
  ];
}

const MOST_CURVE_ROWS = 20;

function capillaryRows({ study, points }: CapillaryPressureResult): string[][] {
  const stride = study.method === 'porous-plate' ? 1 : Math.ceil(points.length / MOST_CURVE_ROWS);
  const noun = study.method === 'mercury' ? 'unfilled' : 'water saturation';
  return points
    .filter((_, k) => k % stride === 0 || k === points.length - 1)
    .map(({ stage, capillaryPressurePa, waterSaturation, leverettJ, converged, belowResolution }) => [
      `${STAGE_TITLES[stage]}, ${rounded(capillaryPressurePa, 4)} Pa`,
      `${noun} ${waterSaturation.toFixed(3)}${leverettJ === null ? '' : `, J ${rounded(leverettJ)}`}${belowResolution ? ' (below resolution)' : ''}${unless(converged)}`,
    ]);
}

function volumeRows({ points, representativeSizeVoxels }: RepresentativeVolumeResult): string[][] {
  const range = (values: number[]): string =>
    `${rounded(Math.min(...values))} to ${rounded(Math.max(...values))}`;
  const sizes = Object.entries(representativeSizeVoxels).map(
    ([name, size]) => `${size === null ? 'not reached' : `${size} voxels`} for ${name}`,
  );
  return [
    ...[...new Set(points.map(({ sizeVoxels }) => sizeVoxels))].map((size) => {
      const cubes = points.filter(({ sizeVoxels }) => sizeVoxels === size);
      return [
        `Cubes of ${size}`,
        `${cubes[0].totalPorosity === undefined ? '' : 'total '}porosity ${range(cubes.map((one) => one.totalPorosity ?? one.porosity))}, ${range(cubes.map((one) => one.permeabilityMd))} mD${unless(cubes.every((one) => one.converged))}`,
      ];
    }),
    ['Representative size', sizes.join(', ')],
  ];
}

const FIGURE_NAMES: Record<keyof SweepFigures, string> = {
  permeabilityMd: 'k (mD)',
  irreducibleWaterSaturation: 'remaining water',
  residualOilSaturation: 'residual oil',
  finalWaterSaturation: 'final Sw',
  finalPressureDropPa: 'Δp (Pa)',
  crossoverSaturation: 'crossover Sw',
  dispersionOverDiffusivity: 'DL/Dm',
  dispersivityUm: 'dispersivity (µm)',
};

function sweepRow(parameter: string, { value, failure, figures, converged }: SweepPoint): string[] {
  const parts = Object.entries(figures).map(
    ([key, figure]) => `${FIGURE_NAMES[key as keyof SweepFigures]} ${rounded(figure as number)}`,
  );
  return [`${parameter} ${value}`, failure ? 'FAILED' : parts.join(', ') + unless(converged)];
}

function ownRows(result: Exclude<StudyResult, { kind: 'bubble' }>): string[][] {
  switch (result.kind) {
    case 'permeability':
      return permeabilityRows(result);
    case 'flood':
      return floodRows(result);
    case 'relperm':
      return [
        ['Method', result.study.method === 'quick' ? 'quick: each connected fluid alone' : 'steady state'],
        ...result.points.map(relpermRow),
      ];
    case 'capillary-pressure':
      return capillaryRows(result);
    case 'representative-volume':
      return volumeRows(result);
    case 'condensation':
      return condensationRows(result);
    case 'miscible':
      return miscibleFacts(result);
    case 'morphology':
      return morphologyRows(result);
    case 'comparison':
      return result.points.map(({ value, failure, converged }) => [
        String(value),
        failure ? 'FAILED' : `complete${unless(converged)}`,
      ]);
    default:
      return result.points.map((point) =>
        sweepRow(result.kind === 'sweep' ? result.study.parameter : 'Ca', point),
      );
  }
}

export function summarise(result: StudyResult): string[] {
  if (result.kind === 'bubble') {
    const { headings, rows } = riseTable(result);
    return table([
      headings,
      ...rows.map((row) => row.map((cell) => (typeof cell === 'string' ? cell : cell.flag))),
    ]);
  }
  const run = [
    'Run',
    `${countText(result.steps)} steps in ${durationText(result.elapsedS)} on ${result.device}`,
  ];
  if (!usesRock(result.study)) return table([...ownRows(result), run]);
  const lines = table([
    ['Sample', `${result.dimensions.join(' × ')} voxels of ${result.voxelSizeUm} µm`],
    ...(result.microporous ?? []).map((one) => [
      `Label ${one.label}`,
      `microporous: ${microporousText(one)}`,
    ]),
    ...porosities(result).map(([name, share]) => [name, share.toFixed(4)]),
    ...Object.entries(result.axes).map(
      ([axis, { permeabilityMd, percolates, converged, spanningPorosity }]) => [
        `Permeability along ${axis}`,
        percolates
          ? `${rounded(permeabilityMd, 4)} mD${unless(converged)} (spanning porosity ${spanningPorosity.toFixed(4)})`
          : '0 mD (does not percolate)',
      ],
    ),
    ...inFluidWords(result.study, ownRows(result)),
    run,
  ]);
  return result.kind === 'comparison' ? [...lines, ...spreadLines(result)] : lines;
}
