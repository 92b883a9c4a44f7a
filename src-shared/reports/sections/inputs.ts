import { usesRock } from '../../liquid-vapour/steps.ts';
import { preparationFacts } from '../../preparation/words.ts';
import type { StudyResult } from '../../results/result.ts';
import { presetMatching } from '../../studies/fluid-presets.ts';
import { valueAt } from '../../studies/keys.ts';
import type { CapillaryPressureStudy, FloodStudy, RelpermStudy, SampleStudy } from '../../studies/schema.ts';
import { asSweep, isSwept, leadingStudy } from '../../studies/sweep-points.ts';
import { microporousText } from '../../volume/microporosity.ts';
import { AXES } from '../../volume/volume.ts';
import { type Fact, facts, type Optional, present, section, type Section } from '../blocks.ts';
import { FROM_M3, FROM_PA, FROM_UM, quantity, unitFor } from '../display-units.ts';
import { exact, percent, significant, withUnit } from '../format.ts';
import { hasGas, inFluidWords } from '../gas-words.ts';
import { flowAxes, KIND_TITLES, METHOD_TITLES } from '../names.ts';
import { parameterTitle, valueText } from '../sweep-names.ts';
import { bubbleSettings } from './bubble.ts';
import { condensationSettings } from './condensation.ts';
import { miscibleSettings } from './miscible.ts';
import { morphologySettings } from './morphology.ts';

/** `key` is the study's own, so that a sweep can tell which line it varies. */
type Setting = Optional<[label: string, value: string, key?: string]>;

const CONTROLS = {
  rate: 'a set rate',
  pressure: 'a set pressure drop',
  spontaneous: 'spontaneous imbibition',
};
const STARTS = {
  morphological: 'a morphological displacement',
  previous: 'the previous point',
  image: 'the imaged fluids',
  frame: 'a flood’s frame',
};

const list = (values: number[]): string => values.map(exact).join(', ');

const gasName = (study: SampleStudy): string =>
  presetMatching((key) => String(valueAt(study, key)))?.name ?? 'A gas and water';

export function inputsSection(result: StudyResult): Section {
  return section('Inputs', facts(inputFacts(result)));
}

export function inputFacts(result: StudyResult): Fact[] {
  const { study } = result;
  if (study.kind === 'condensation' && !usesRock(study)) return present(condensationSettings(study));
  const sweep = isSwept(study) ? asSweep(study) : null;
  const leading = leadingStudy(study);
  if (leading.kind === 'bubble') return bubbleSettings(leading);
  const laboratory = new Set('laboratory' in study ? study.laboratory.map(({ name }) => name) : []);
  const settings = present([
    ...sampleSettings(result),
    ['Sides', leading.sides, 'sides'],
    study.kind === 'sweep' && ['Each point', `a ${KIND_TITLES[leading.kind]} study`],
    study.kind === 'comparison' && ['Each model runs', `a ${KIND_TITLES[leading.kind]} study`],
    ...inFluidWords(leading, studySettings(leading)),
    hasGas(leading) && ['Fluids', `${gasName(leading)}. Wherever a key or a file says oil, read gas.`],
    laboratory.size > 0 && ['Laboratory curves', [...laboratory].join('; ')],
  ] as Setting[]);
  const shared = settings.filter(([, , key]) => !sweep || key !== sweep.parameter);
  const swept: Fact[] = sweep
    ? [
        [
          study.kind === 'comparison' ? 'Models' : `${parameterTitle(sweep.parameter)}, swept`,
          sweep.values.map(valueText).join(', '),
        ],
      ]
    : [];
  const derived = sweep && /viscosity/i.test(sweep.parameter) ? 'Oil viscosity' : null;
  return [
    ...shared.filter(([label]) => label !== derived).map(([label, value]): Fact => [label, value]),
    ...swept,
  ];
}

function sampleSettings(result: StudyResult): Setting[] {
  const { study, dimensions, voxelSizeUm } = result;
  const { path, crop, poreLabels } = study.image;
  const unit = unitFor(Math.max(...dimensions) * voxelSizeUm, FROM_UM);
  const sides = dimensions.map((voxels) => significant((voxels * voxelSizeUm) / unit.size));
  const { poreVolumeM3, throatRadiusVoxels } = { poreVolumeM3: null, throatRadiusVoxels: null, ...result };
  return [
    ['Image', path],
    ['Crop', crop ? AXES.map((axis) => `${axis} ${crop[axis].join(':')}`).join(', ') : 'none'],
    ...preparationFacts(study.image.preparation, result.preparation),
    ['Voxels (x × y × z)', dimensions.join(' × ')],
    ['Voxel size', quantity(voxelSizeUm, FROM_UM, exact), 'image.voxelSizeUm'],
    ['Sample size', withUnit(sides.join(' × '), unit.symbol), 'image.voxelSizeUm'],
    poreLabels !== undefined && ['Pore label', poreLabels.join(', ') || 'none'],
    ...(result.microporous ?? []).map((one): Setting => [
      `Microporous label ${one.label}`,
      `${microporousText(one)}; ${percent(one.volumeFraction)} of the sample`,
    ]),
    study.kind === 'condensation'
      ? ['Open faces', `across ${study.axis}`]
      : study.kind !== 'morphology' && ['Flow along', flowAxes(study).join(', '), 'axis'],
    poreVolumeM3 !== null && ['Spanning pore volume', quantity(poreVolumeM3, FROM_M3)],
    throatRadiusVoxels !== null && [
      'Critical throat radius',
      `${quantity(throatRadiusVoxels * voxelSizeUm, FROM_UM)} (${significant(throatRadiusVoxels, 2)} voxels)`,
    ],
  ];
}

function studySettings(study: SampleStudy): Setting[] {
  switch (study.kind) {
    case 'permeability':
      return [study.refine > 1 && ['Refinement', `${study.refine} × along each edge`, 'refine']];
    case 'representative-volume':
      return [study.sizes !== undefined && ['Cube sizes', `${list(study.sizes)} voxels`]];
    case 'flood':
      return [...floodSettings(study), ...fluidSettings(study)];
    case 'relperm':
      return [...relpermSettings(study), ...fluidSettings(study)];
    case 'capillary-pressure':
      return capillarySettings(study);
    case 'miscible':
      return miscibleSettings(study);
    case 'morphology':
      return morphologySettings(study);
    case 'condensation':
      return condensationSettings(study);
  }
}

function floodSettings({
  stages,
  control,
  poreVolumes,
  capillaryNumber,
  capillaryNumberOf,
  pressureDropPa,
  gravity,
}: FloodStudy): Setting[] {
  const hasGravity = gravity.direction !== 'none';
  const density = (value: number): string => withUnit(exact(value), 'kg/m³');
  return [
    ['Stages', stages.join(', ')],
    ['Driven by', CONTROLS[control], 'control'],
    ['Injection limit', `${exact(poreVolumes)} PV a stage`, 'poreVolumes'],
    control !== 'pressure' && ['Capillary number', exact(capillaryNumber), 'capillaryNumber'],
    control !== 'pressure' &&
      capillaryNumberOf === 'water' && [
        'Capillary number of',
        'the water, in every stage',
        'capillaryNumberOf',
      ],
    control === 'pressure' &&
      pressureDropPa !== undefined && [
        'Applied pressure drop',
        quantity(pressureDropPa, FROM_PA, exact),
        'pressureDropPa',
      ],
    ['Gravity', hasGravity ? `along ${gravity.direction}` : 'none', 'gravity.direction'],
    hasGravity && ['Acceleration', withUnit(exact(gravity.accelerationG), 'g'), 'gravity.accelerationG'],
    hasGravity && ['Water density', density(gravity.waterDensityKgPerM3), 'gravity.waterDensityKgPerM3'],
    hasGravity && ['Oil density', density(gravity.oilDensityKgPerM3), 'gravity.oilDensityKgPerM3'],
  ];
}

function relpermSettings(study: RelpermStudy): Setting[] {
  const { method, stages, saturations, start, oilLabels, startFile, capillaryNumber, steadyState } = study;
  const isSteady = method === 'steady-state';
  return [
    ['Method', METHOD_TITLES[method], 'method'],
    ['Stages', stages.join(', ')],
    saturations !== undefined && ['Water saturations', list(saturations)],
    ['Start from', STARTS[start], 'start'],
    oilLabels !== undefined && ['Oil labels', oilLabels.join(', ')],
    startFile !== undefined && ['Start file', startFile],
    isSteady && ['Capillary number', exact(capillaryNumber), 'capillaryNumber'],
    isSteady && ['Allowed drift in kr', `${exact(100 * steadyState.tolerance)}%`, 'steadyState.tolerance'],
    isSteady && stepLimit(steadyState.maxSteps, 'steadyState'),
  ];
}

function stepLimit(steps: number | undefined, group: string): Setting {
  return steps !== undefined && ['Step limit of a point', exact(steps), `${group}.maxSteps`];
}

function capillarySettings(study: CapillaryPressureStudy): Setting[] {
  const { method, stages, pressureSteps, pressuresPa, permeabilityMd, mercury, equilibrium } = study;
  const common: Setting[] = [
    ['Method', METHOD_TITLES[method], 'method'],
    permeabilityMd !== undefined && [
      'Known k, for Leverett J',
      withUnit(exact(permeabilityMd), 'mD'),
      'permeabilityMd',
    ],
  ];
  if (method === 'mercury') {
    return [
      ...common,
      ['Mercury’s tension', withUnit(exact(mercury.tensionMnPerM), 'mN/m'), 'mercury.tensionMnPerM'],
      ['Contact angle', `${exact(mercury.contactAngleDeg)}°, through mercury`, 'mercury.contactAngleDeg'],
    ];
  }
  const plate: Setting[] = [
    pressuresPa
      ? ['Pressures', withUnit(list(pressuresPa), 'Pa')]
      : ['Stages', `${stages.join(', ')}; ${pressureSteps} pressures each`, 'pressureSteps'],
    ['Allowed drift in Sw', exact(equilibrium.tolerance), 'equilibrium.tolerance'],
    stepLimit(equilibrium.maxSteps, 'equilibrium'),
  ];
  return [...common, ...(method === 'porous-plate' ? plate : []), ...fluidSettings(study)];
}

function fluidSettings({
  fluids,
  wettability,
  lattice,
}: Pick<FloodStudy, 'fluids' | 'wettability' | 'lattice'>): Setting[] {
  const { contactAngleDeg, tensionMnPerM, waterViscosityMPaS, viscosityRatio } = fluids;
  const aged = wettability.agedContactAngleDeg;
  return [
    ['Contact angle', `${exact(contactAngleDeg)}°, through water`, 'fluids.contactAngleDeg'],
    ...wettability.minerals.map((one): Setting => [
      `Angle on label ${one.label}`,
      `${exact(one.contactAngleDeg)}°`,
    ]),
    aged !== undefined && ['Angle after ageing', `${exact(aged)}°`, 'wettability.agedContactAngleDeg'],
    ['Interfacial tension', withUnit(exact(tensionMnPerM), 'mN/m'), 'fluids.tensionMnPerM'],
    ['Water viscosity', withUnit(exact(waterViscosityMPaS), 'mPa·s'), 'fluids.waterViscosityMPaS'],
    ['Oil viscosity', withUnit(exact(waterViscosityMPaS * viscosityRatio), 'mPa·s')],
    ['Viscosity ratio', `${exact(viscosityRatio)}, oil over water`, 'fluids.viscosityRatio'],
    lattice.densityRatio !== undefined && [
      'Density ratio',
      `${exact(lattice.densityRatio)}, oil over water`,
      'lattice.densityRatio',
    ],
  ];
}
