import { usesRock } from '../../liquid-vapour/steps.ts';
import { crossoverSaturation } from '../../relperm/fits.ts';
import { isUpperBound } from '../../results/doubts.ts';
import type { CapillaryPressureResult, DesaturationResult, FloodResult } from '../../results/result.ts';
import type { RelpermResult, StageResult, StudyResult } from '../../results/result.ts';
import { porosities } from '../../volume/microporosity.ts';
import type { Axis } from '../../volume/volume.ts';
import { type Block, type Cell, type Figure, flag } from '../blocks.ts';
import { FROM_PA, quantity } from '../display-units.ts';
import { exact, NO_VALUE, percent, saturation, significant, withUnit } from '../format.ts';
import { inFluidWords } from '../gas-words.ts';
import { flowAxes, needsPermeability } from '../names.ts';
import { parameterTitle } from '../sweep-names.ts';
import { bubbleFigures } from './bubble.ts';
import { comparisonFigures } from './comparison.ts';
import { condensationFigures } from './condensation.ts';
import { miscibleFigures } from './miscible.ts';
import { morphologyFigures } from './morphology.ts';

const figure = (label: string, value: string, remark: Cell): Figure => ({ label, value, remark });

export function headline(result: StudyResult): Block {
  const figures = [
    ...(usesRock(result.study) ? porosities(result) : []).map(([name, share], k) =>
      figure(name, percent(share), k === 0 ? 'all pore voxels' : 'with the micropores'),
    ),
    ...flowAxes(result.study).flatMap((axis) => permeability(result, axis)),
    ...inFluidWords(result.study, ownFigures(result)),
  ];
  return { type: 'headline', figures };
}

function ownFigures(result: StudyResult): Figure[] {
  switch (result.kind) {
    case 'permeability':
      return [];
    case 'flood':
      return floodFigures(result);
    case 'relperm':
      return relpermFigures(result);
    case 'capillary-pressure':
      return capillaryFigures(result);
    case 'desaturation':
      return desaturationFigures(result);
    case 'condensation':
      return condensationFigures(result);
    case 'bubble':
      return bubbleFigures(result);
    case 'miscible':
      return miscibleFigures(result);
    case 'morphology':
      return morphologyFigures(result);
    case 'sweep':
      return [figure('Points', String(result.points.length), parameterTitle(result.study.parameter))];
    case 'comparison':
      return comparisonFigures(result);
    case 'representative-volume':
      return Object.entries(result.representativeSizeVoxels).map(([name, size]) =>
        size === null
          ? figure(`Size for ${name}`, NO_VALUE, flag('none is representative'))
          : figure(`Size for ${name}`, withUnit(String(size), 'voxels'), 'crops agree within 10%'),
      );
  }
}

function permeability(result: StudyResult, axis: Axis): Figure[] {
  const label = `Permeability along ${axis}`;
  const solve = result.axes[axis];
  if (!solve) return needsPermeability(result.study) ? [figure(label, NO_VALUE, flag('not computed'))] : [];
  const value = withUnit(significant(solve.permeabilityMd), 'mD');
  if (!solve.percolates) return [figure(label, value, flag('does not percolate'))];
  if (!solve.converged) return [figure(label, value, flag('not converged'))];
  const refined = result.kind === 'permeability' && result.refined?.[axis];
  const remark = refined
    ? `${significant(refined.permeabilityMd)} mD when refined`
    : 'at the image’s resolution';
  return [figure(label, value, remark)];
}

function floodFigures({ stages, irreducibleWaterSaturation, residualOilSaturation }: FloodResult): Figure[] {
  const endPoints = {
    drainage: ['Irreducible water', irreducibleWaterSaturation],
    imbibition: ['Residual oil', residualOilSaturation],
  } as const;
  const figures = stages.map((stage, index) => {
    const [label, value] = endPoints[stage.name];
    if (typeof value === 'number' && stage === stages.findLast(({ name }) => name === stage.name)) {
      return figure(label, saturation(value), stage.endedBy === 'steady' ? 'steady' : flag('not yet steady'));
    }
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

function relpermFigures({ study, points }: RelpermResult): Figure[] {
  const crossovers = [...new Set(study.stages)].map((stage) => {
    const crossover = crossoverSaturation(points.filter((point) => point.stage === stage));
    return crossover === null
      ? figure(`Crossover, ${stage}`, NO_VALUE, 'the points do not cross')
      : figure(`Crossover, ${stage}`, saturation(crossover), 'water saturation');
  });
  const method =
    study.method === 'quick'
      ? figure('Method', 'Quick', flag('interfaces held still'))
      : figure('Method', 'Steady state', `Ca = ${exact(study.capillaryNumber)}`);
  return [...crossovers, method];
}

function capillaryFigures({ study, points }: CapillaryPressureResult): Figure[] {
  const top = points.findLast(({ branch }) => branch === 0);
  const last = points.findLast(({ branch }) => branch === 1);
  const label = study.method === 'mercury' ? 'Pores left unfilled' : 'Water saturation';
  return [top, last].flatMap((point) => {
    if (!point) return [];
    const where = `${point.stage} to ${quantity(point.capillaryPressurePa, FROM_PA)}`;
    return figure(
      label,
      saturation(point.waterSaturation),
      point.converged ? where : flag(`${where}, not converged`),
    );
  });
}

function desaturationFigures({ points }: DesaturationResult): Figure[] {
  const found = points.filter(({ residualOilSaturation }) => residualOilSaturation !== null);
  return found
    .sort((a, b) => a.capillaryNumber - b.capillaryNumber)
    .filter((_, index) => index === 0 || index === found.length - 1)
    .map(({ residualOilSaturation, capillaryNumber, result }) => {
      const bound = isUpperBound(result, 'residualOilSaturation') ? '≤ ' : '';
      return figure(
        'Residual oil',
        bound + saturation(residualOilSaturation ?? 0),
        `at Ca = ${exact(capillaryNumber)}`,
      );
    });
}
