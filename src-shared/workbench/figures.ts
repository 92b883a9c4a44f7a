/** The few numbers that the window shows beside a study. The report has the rest. */
import { inFluidWords } from '../reports/gas-words.ts';
import { endPointDoubt, isUpperBound } from '../results/doubts.ts';
import { porosities } from '../volume/microporosity.ts';
import type { RunRecord } from '../checkpoints/state.ts';
import { crossoverSaturation } from '../relperm/fits.ts';
import { FROM_PA, FROM_UM, quantity } from '../reports/display-units.ts';
import { percent, saturation, significant, withUnit } from '../reports/format.ts';
import { INJECTED_FLUID } from '../reports/names.ts';
import { benchmarkGaps, bubbleFigures, leadingRun } from '../reports/sections/bubble.ts';
import { condensationFigures } from '../reports/sections/condensation.ts';
import type { MiscibleResult } from '../results/miscible.ts';
import type {
  CapillaryPressureResult,
  FloodResult,
  PermeabilityResult,
  RelpermResult,
  RepresentativeVolumeResult,
  StudyResult,
} from '../results/result.ts';
import { AXES } from '../volume/volume.ts';
import { poreSpaceFigures } from './morphology-figures.ts';

export type Figure = [label: string, value: string];

const md = (value: number): string => withUnit(significant(value), 'mD');

const permeability = (axis: string, value: number): Figure => [`Permeability, ${axis}`, md(value)];

/** No figure for a value that the result lacks. */
function optional(label: string, value: number | null | undefined, format = saturation): Figure[] {
  return typeof value === 'number' ? [[label, format(value)]] : [];
}

function permeabilityFigures({ tensor, refined = {} }: PermeabilityResult): Figure[] {
  const refinement = Object.entries(refined).flatMap(([axis, solve]): Figure[] => [
    [`Refined, ${axis}${solve.converged ? '' : ' (not converged)'}`, md(solve.permeabilityMd)],
    [`Resolution error, ${axis}`, percent(solve.resolutionError, 2)],
  ]);
  if (!tensor) return refinement;
  const across = (row: number, column: number): Figure => [
    `Tensor, ${AXES[row]}${AXES[column]}`,
    md(tensor.componentsMd[row][column]),
  ];
  const principal = tensor.principal.map(({ permeabilityMd }, k): Figure => [
    `Principal k${k + 1}`,
    md(permeabilityMd),
  ]);
  return [...refinement, across(0, 1), across(0, 2), across(1, 2), ...principal];
}

function floodFigures(result: FloodResult): Figure[] {
  const left = (label: string, key: 'irreducibleWaterSaturation' | 'residualOilSaturation'): Figure[] =>
    optional(label, result[key], (value) => (isUpperBound(result, key) ? '≤ ' : '') + saturation(value));
  const stages = result.stages.flatMap((stage): Figure[] => {
    const { name, finalWaterSaturation, trappedOilSaturation, endedBy, endPoint } = stage;
    if (endedBy === 'unstable' || endedBy === 'cancelled')
      return [['Sw when stopped', saturation(finalWaterSaturation)]];
    const doubt = endPointDoubt(stage);
    return [
      [`Sw after ${name}`, saturation(finalWaterSaturation)],
      ...optional('Trapped oil', name === 'imbibition' ? trappedOilSaturation : null),
      ...optional(
        `End-point kr, ${INJECTED_FLUID[name]}${doubt ? ` (${doubt})` : ''}`,
        endPoint?.relativePermeability,
        significant,
      ),
    ];
  });
  return [
    ...stages,
    ...left('Irreducible water', 'irreducibleWaterSaturation'),
    ...left('Residual oil', 'residualOilSaturation'),
    ...optional('Bond number', result.bondNumber, significant),
  ];
}

function relpermFigures({ study, points }: RelpermResult): Figure[] {
  const stages = [...new Set(points.map(({ stage }) => stage))];
  return [
    ['Method', study.method === 'quick' ? 'Quick estimate' : 'Steady state'],
    ...stages.flatMap((stage) =>
      optional(
        stages.length > 1 ? `Crossover Sw, ${stage}` : 'Crossover Sw',
        crossoverSaturation(points.filter((point) => point.stage === stage)),
      ),
    ),
  ];
}

const CAPILLARY_METHODS = {
  'porous-plate': 'Porous plate',
  morphological: 'Morphological',
  mercury: 'Mercury',
};

function capillaryFigures({
  study,
  points,
  throatRadiusVoxels,
  voxelSizeUm,
}: CapillaryPressureResult): Figure[] {
  // Fitted spheres trap no water, so the end of their curve tells nothing.
  const endOf = (branch: number): number | undefined =>
    points.findLast((point) => study.method === 'porous-plate' && point.branch === branch)?.waterSaturation;
  return [
    ['Method', CAPILLARY_METHODS[study.method]],
    ['Critical radius', quantity(throatRadiusVoxels * voxelSizeUm, FROM_UM)],
    ...optional('Sw after drainage', endOf(0)),
    ...optional('Sw after imbibition', endOf(1)),
  ];
}

function volumeFigures({ representativeSizeVoxels }: RepresentativeVolumeResult): Figure[] {
  const size = (voxels: number | null): string => (voxels === null ? 'Not reached' : `${voxels}³ voxels`);
  return [
    ['Representative, porosity', size(representativeSizeVoxels.porosity)],
    ['Representative, k', size(representativeSizeVoxels.permeability)],
  ];
}

function mixingFigures({ pecletNumber, pecletLengthUm, breakthrough, dispersion }: MiscibleResult): Figure[] {
  const doubt = dispersion?.isFickian ? '' : ' (apparent)';
  return [
    [`Péclet, on ${quantity(pecletLengthUm, FROM_UM)}`, significant(pecletNumber)],
    ...optional('Breakthrough', breakthrough?.poreVolumesInjected, (value) =>
      withUnit(significant(value), 'PV'),
    ),
    ...optional(`Dispersion${doubt}`, dispersion?.coefficientM2PerS, (value) =>
      withUnit(significant(value), 'm²/s'),
    ),
    ...optional('Over molecular', dispersion?.overDiffusivity, significant),
    ...optional('Dispersivity', dispersion?.dispersivityUm, (value) => quantity(value, FROM_UM)),
  ];
}

function ownFigures(result: StudyResult): Figure[] {
  switch (result.kind) {
    case 'permeability':
      return permeabilityFigures(result);
    case 'flood':
      return floodFigures(result);
    case 'relperm':
      return relpermFigures(result);
    case 'capillary-pressure':
      return capillaryFigures(result);
    case 'representative-volume':
      return volumeFigures(result);
    case 'condensation':
      return [
        ...condensationFigures(result).map(({ label, value }): Figure => [label, value]),
        ['Scope', result.standIn ? 'Resolved pores, no films' : 'Equation of state only'],
      ];
    case 'bubble':
      return [
        ['Model', leadingRun(result)?.model ?? 'None ran to the end'],
        ...bubbleFigures(result).map(({ label, value }): Figure => [label, value]),
        ...benchmarkGaps(result),
      ];
    case 'miscible':
      return mixingFigures(result);
    case 'morphology':
      return poreSpaceFigures(result);
    default:
      return [];
  }
}

export function finalFigures(result: StudyResult): Figure[] {
  if (result.kind === 'bubble') return ownFigures(result);
  return [
    ...porosities(result).map(([name, share]): Figure => [name, percent(share)]),
    ...Object.entries(result.permeabilityMd).map(([axis, value]) => permeability(axis, value)),
    ...inFluidWords(result.study, ownFigures(result)),
  ];
}

export function figuresSoFar({ convergence, history, curves }: RunRecord): Figure[] {
  const last = history.at(-1);
  return [
    ...Object.entries(convergence).flatMap(([axis, rows]) =>
      rows.slice(-1).map((row) => permeability(axis, row.permeabilityMd)),
    ),
    ...optional('Effluent', curves.effluent?.at(-1)?.effluentConcentration),
    ...optional('Water saturation', last?.waterSaturation),
    ...optional('Pressure drop', last?.pressureDropPa, (value) => quantity(value, FROM_PA)),
  ];
}
