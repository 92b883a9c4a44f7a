import type { FloodResult, StudyResult } from '../../results/result.ts';
import { AXES } from '../../volume/volume.ts';
import { FROM_M3, FROM_UM, quantity, unitFor } from '../display-units.ts';
import { exact, significant, withUnit } from '../format.ts';
import type { Html } from '../html.ts';
import { flowAxes } from '../names.ts';
import { type Fact, facts, section } from './blocks.ts';

export function inputsSection(result: StudyResult): Html {
  return section(
    'Inputs',
    facts([...sampleFacts(result), ...(result.kind === 'flood' ? floodFacts(result) : [])]),
  );
}

function sampleFacts({ study, dimensions, voxelSizeUm }: StudyResult): Fact[] {
  const { path, crop, poreLabels } = study.image;
  const unit = unitFor(Math.max(...dimensions) * voxelSizeUm, FROM_UM);
  const sides = dimensions.map((voxels) => significant((voxels * voxelSizeUm) / unit.size));
  return [
    ['Image', path],
    ['Crop', crop ? AXES.map((axis) => `${axis} ${crop[axis].join(':')}`).join(', ') : 'none'],
    ['Voxels (x × y × z)', dimensions.join(' × ')],
    ['Voxel size', quantity(voxelSizeUm, FROM_UM, exact)],
    ['Sample size', withUnit(sides.join(' × '), unit.symbol)],
    poreLabels !== undefined && ['Pore label', poreLabels.join(', ')],
    ['Flow along', flowAxes(study).join(', ')],
    ['Sides', study.sides],
  ];
}

function floodFacts({ study, poreVolumeM3, throatRadiusVoxels, voxelSizeUm }: FloodResult): Fact[] {
  const { contactAngleDeg, tensionMnPerM, waterViscosityMPaS, viscosityRatio } = study.fluids;
  const throat = quantity(throatRadiusVoxels * voxelSizeUm, FROM_UM);
  return [
    ['Spanning pore volume', quantity(poreVolumeM3, FROM_M3)],
    ['Critical throat radius', `${throat} (${significant(throatRadiusVoxels, 2)} voxels)`],
    ['Stages', study.stages.join(', ')],
    ['Injection limit', `${exact(study.poreVolumes)} PV a stage`],
    ['Capillary number', exact(study.capillaryNumber)],
    ['Contact angle', `${exact(contactAngleDeg)}°, through water`],
    ['Interfacial tension', withUnit(exact(tensionMnPerM), 'mN/m')],
    ['Water viscosity', withUnit(exact(waterViscosityMPaS), 'mPa·s')],
    ['Oil viscosity', withUnit(exact(waterViscosityMPaS * viscosityRatio), 'mPa·s')],
    ['Viscosity ratio', `${exact(viscosityRatio)}, oil over water`],
  ];
}
