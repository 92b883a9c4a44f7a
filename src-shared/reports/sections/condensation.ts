/** What a report says of a study of liquid and vapour. */
import { departureOf } from '../../liquid-vapour/coexistence.ts';
import { relativePressureText } from '../../liquid-vapour/kelvin.ts';
import { EQUATION_TITLES } from '../../liquid-vapour/presets.ts';
import { equationOf, stagesInRock, usesRock } from '../../liquid-vapour/steps.ts';
import type { CoexistencePoint, CondensationResult } from '../../results/condensation.ts';
import type { CondensationStudy } from '../../studies/schema.ts';
import { CONDENSATION_STAGES } from '../../studies/schemas/condensation.ts';
import { caveat, convergedCell, facts, flag, paragraph, plots, present, section, table } from '../blocks.ts';
import type { Cell, Fact, Figure, Optional, Section } from '../blocks.ts';
import { coexistenceCharts, isothermCharts } from '../charts/condensation-charts.ts';
import { FROM_PA, FROM_UM, quantity } from '../display-units.ts';
import { exact, NO_VALUE, percent, saturation, significant, whole, withUnit } from '../format.ts';
import { STAGE_TITLES } from '../names.ts';

const SCHEMES = {
  'li-2019': 'a pseudopotential and non-orthogonal multiple relaxation times (Li 2019)',
  'swift-1996-liquid-gas': 'the pressure tensor of a van der Waals free energy (Swift 1996)',
  'gong-cheng-2012': 'a pseudopotential, a blended force and exact-difference forcing (Gong and Cheng 2012)',
};

export function condensationMethod(study: CondensationStudy): string[] {
  return present([
    `One substance is simulated as liquid and vapour by a lattice Boltzmann model on D3Q19, with ${SCHEMES[study.model]}.`,
    usesRock(study) &&
      'In the rock, every pore trades mass with a reservoir that holds the capillary pressure, until the menisci rest. ' +
        'Kelvin’s equation, ln(p/p₀) = −Pc Vm / R T, gives the relative pressure, for an ideal vapour and an ' +
        'incompressible liquid. The steps are not a time.',
  ]);
}

export function condensationSettings(study: CondensationStudy): Optional<Fact>[] {
  const { model, stages, fluid, equilibrium } = study;
  const inRock: Optional<Fact>[] = [
    ['Contact angle', `${exact(fluid.contactAngleDeg)}°, through the liquid`],
    ['Surface tension', withUnit(exact(fluid.tensionMnPerM), 'mN/m')],
    ['Temperature', withUnit(exact(fluid.temperatureK), 'K')],
    ['Molar volume of the liquid', withUnit(exact(fluid.molarVolumeCm3PerMol), 'cm³/mol')],
    ['Allowed drift in saturation', exact(equilibrium.tolerance)],
    equilibrium.maxSteps !== undefined && ['Step limit of a point', exact(equilibrium.maxSteps)],
  ];
  return [
    ['Model', model],
    ['Stages', CONDENSATION_STAGES.filter((stage) => stages.includes(stage)).join(', ')],
    stages.includes('coexistence') && ['Equation of state of the curve', EQUATION_TITLES[equationOf(study)]],
    ...(usesRock(study) ? inRock : []),
  ];
}

/** The last point of each stage, and the worst of the coexistence curve. */
export function condensationFigures({ study, points, coexistence }: CondensationResult): Figure[] {
  const ends = stagesInRock(study).flatMap((stage): Figure[] => {
    const last = points.findLast((point) => point.stage === stage);
    if (!last) return [];
    const where = `at p/p₀ = ${relativePressureText(last.relativePressure)}`;
    const remark = last.converged ? where : flag(`${where}, not converged`);
    return [{ label: `Liquid after ${stage}`, value: saturation(last.liquidSaturation), remark }];
  });
  const errors = (coexistence?.points ?? []).flatMap((point) => departureOf(point, 'vapourDensity') ?? []);
  if (errors.length === 0) return ends;
  const worst = percent(Math.max(...errors.map(Math.abs)), 2);
  return [...ends, { label: 'Vapour against Maxwell', value: worst, remark: 'the largest error in density' }];
}

function isothermSection({ points, standIn, voxelSizeUm }: CondensationResult): Optional<Section> {
  if (!standIn) return false;
  const rows = points.map((point): Cell[] => [
    STAGE_TITLES[point.stage],
    relativePressureText(point.relativePressure),
    significant(point.chemicalPotentialJPerMol),
    quantity(point.capillaryPressurePa, FROM_PA),
    quantity(point.kelvinRadiusUm, FROM_UM),
    saturation(point.liquidSaturation),
    whole(point.steps),
    convergedCell(point.converged),
  ]);
  const headings = [
    'Stage',
    'p/p₀',
    'μ − μ₀ (J/mol)',
    'Pc',
    'Kelvin radius',
    'Saturation',
    'Steps',
    'Status',
  ];
  return section(
    'Capillary condensation',
    plots(isothermCharts(points)),
    caveat(
      `This is the isotherm of the pores that voxels of ${quantity(voxelSizeUm, FROM_UM, exact)} resolve. Finer pores, ` +
        'clay and adsorbed films are not in it, and they hold all that a real rock takes up at lower pressures. Liquid ' +
        'is taken to form first in crevices up to three voxels wide, so adsorption depends on the resolution more than desorption does.',
    ),
    table(headings, rows, 'Points'),
    paragraph(
      'Menisci at rest depend on their curvature and contact angle alone, so a lattice fluid stands in for the real ' +
        'one. Its own temperature and densities say nothing of the real fluid’s.',
    ),
    facts([
      ['Lattice equation of state', EQUATION_TITLES[standIn.equationOfState]],
      ['Lattice T/Tc', significant(standIn.reducedTemperature)],
      ['Lattice density ratio', significant(standIn.densityRatio)],
      ['Lattice tension', significant(standIn.tension)],
      ['Interface thickness', withUnit(significant(standIn.thicknessVoxels, 2), 'voxels')],
      ['Lattice cells', whole(standIn.cells)],
    ]),
  );
}

function coexistenceRow(point: CoexistencePoint): Cell[] {
  const { reducedTemperature, simulated, maxwell, converged } = point;
  const densities = (['liquidDensity', 'vapourDensity'] as const).flatMap((key) => [
    simulated ? significant(simulated[key], 4) : NO_VALUE,
    significant(maxwell[key], 4),
  ]);
  const error = departureOf(point, 'vapourDensity');
  return [
    exact(reducedTemperature),
    ...densities,
    error === null ? NO_VALUE : `${exact(Number((100 * error).toFixed(2)))}%`,
    simulated ? significant(simulated.liquidDensity / simulated.vapourDensity) : NO_VALUE,
    simulated ? convergedCell(converged) : flag('Failed'),
  ];
}

function coexistenceSection({ coexistence }: CondensationResult): Optional<Section> {
  if (!coexistence) return false;
  const headings = ['T/Tc', 'Liquid', 'Maxwell', 'Vapour', 'Maxwell', 'Vapour error', 'Ratio', 'Status'];
  return section(
    `Coexistence curve: ${EQUATION_TITLES[coexistence.equationOfState]}`,
    plots(coexistenceCharts(coexistence.points)),
    caveat(
      'This is the curve of the equation of state, in reduced units. It depends on neither the rock nor the properties ' +
        'of a real fluid, and agreeing with Maxwell’s construction does not make it that of a real substance.',
    ),
    table(headings, coexistence.points.map(coexistenceRow), 'Densities over the critical density'),
  );
}

export const condensationSections = (result: CondensationResult): Section[] =>
  present([isothermSection(result), coexistenceSection(result)]);
