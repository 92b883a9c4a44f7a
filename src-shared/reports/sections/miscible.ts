/** What a report says of a tracer or solvent flood. */
import { BREAKTHROUGH_CONCENTRATION } from '../../results/miscible.ts';
import type { Arrival, MiscibleResult } from '../../results/miscible.ts';
import type { MiscibleStudy } from '../../studies/schema.ts';
import { caveat, facts, flag, plots, present, section } from '../blocks.ts';
import type { Fact, Figure, Optional, Section } from '../blocks.ts';
import { miscibleCharts } from '../charts/miscible-charts.ts';
import { FROM_M_PER_S, FROM_S, FROM_UM, quantity } from '../display-units.ts';
import { exact, NO_VALUE, percent, significant, whole, withUnit } from '../format.ts';

export const MISCIBLE_METHOD = [
  'Two miscible fluids of one density are simulated by the lattice Boltzmann model of Holme and Rothman (1992), on ' +
    'D3Q19, in creeping flow. The viscosity of a mixture is close to the harmonic mean. The sample lies between two ' +
    'open buffers. Once the flow is steady, the inlet buffer is filled with solute, and solute is pumped at a set rate.',
  'The effluent is the solute’s flux through the outlet face, over the flow rate. The dispersion coefficient is the ' +
    'least-squares fit to it of the one-dimensional advection-dispersion equation, solved with the same buffers and ' +
    'closed ends, at the known mean speed u in the pores. It includes diffusion. The dispersivity is the coefficient ' +
    'over u. The Péclet number is u ℓ over the molecular diffusivity; unless it is given, ℓ is the mean aperture, ' +
    'twice the pore volume over the area of the voxel faces on the walls.',
];

const diffusivityText = (value: number, format = significant): string => withUnit(format(value), 'm²/s');

/** The third entry is the study's key. */
export function miscibleSettings(study: MiscibleStudy): Optional<[string, string, string]>[] {
  const { darcyVelocityMPerS: velocity, pecletLengthUm: length } = study;
  return [
    ['Model', study.model, 'model'],
    velocity === undefined
      ? ['Péclet number', exact(study.pecletNumber), 'pecletNumber']
      : ['Darcy velocity', quantity(velocity, FROM_M_PER_S, exact), 'darcyVelocityMPerS'],
    ['Péclet length', length ? quantity(length, FROM_UM, exact) : 'the mean aperture', 'pecletLengthUm'],
    ['Molecular diffusivity', diffusivityText(study.diffusivityM2PerS, exact), 'diffusivityM2PerS'],
    ['Resident viscosity', withUnit(exact(study.viscosityMPaS), 'mPa·s'), 'viscosityMPaS'],
    ['Viscosity ratio', `${exact(study.viscosityRatio)}, resident over injected`, 'viscosityRatio'],
    ['Injected', `${exact(study.poreVolumes)} PV`, 'poreVolumes'],
  ];
}

const volumeText = (arrival: Arrival): string => withUnit(significant(arrival.poreVolumesInjected), 'PV');

export function miscibleFigures(result: MiscibleResult): Figure[] {
  const { dispersion, breakthrough, pecletNumber, pecletLengthUm } = result;
  const label = 'Dispersion coefficient';
  const fitted = (text: string): Figure['remark'] =>
    dispersion?.isFickian ? text : flag(`${text}, apparent`);
  return present<Figure>([
    {
      label: 'Péclet number',
      value: significant(pecletNumber),
      remark: `on a length of ${quantity(pecletLengthUm, FROM_UM)}`,
    },
    {
      label: 'Breakthrough',
      value: breakthrough ? volumeText(breakthrough) : NO_VALUE,
      remark: breakthrough ? `effluent at ${BREAKTHROUGH_CONCENTRATION}` : flag('not reached'),
    },
    dispersion
      ? {
          label,
          value: diffusivityText(dispersion.coefficientM2PerS),
          remark: fitted(`${significant(dispersion.overDiffusivity)} × molecular`),
        }
      : { label, value: NO_VALUE, remark: flag('not fitted') },
    dispersion !== null && {
      label: 'Dispersivity',
      value: quantity(dispersion.dispersivityUm, FROM_UM),
      remark: fitted('longitudinal'),
    },
  ]);
}

/** Every figure, for the report and the terminal. */
export function miscibleFacts(result: MiscibleResult): Fact[] {
  const { dispersion, pecletNumber, pecletLengthUm } = result;
  const when = (arrival: Arrival | null): string =>
    arrival ? `${volumeText(arrival)}, ${quantity(arrival.timeS, FROM_S)}` : 'not reached';
  const midway = dispersion?.midwayCoefficientM2PerS;
  const fitted: Fact[] = dispersion
    ? [
        [
          'Dispersion coefficient',
          diffusivityText(dispersion.coefficientM2PerS) + (dispersion.isFickian ? '' : ' (apparent)'),
        ],
        ['Over molecular diffusivity', significant(dispersion.overDiffusivity)],
        ['Dispersivity', quantity(dispersion.dispersivityUm, FROM_UM)],
        ['Coefficient midway', midway ? diffusivityText(midway) : 'not fitted'],
        ['Misfit in concentration', `${significant(dispersion.rmsError, 2)} (root mean square)`],
      ]
    : [['Dispersion coefficient', 'not fitted']];
  return [
    ['Péclet number', `${significant(pecletNumber)}, on a length of ${quantity(pecletLengthUm, FROM_UM)}`],
    ['Darcy velocity', quantity(result.darcyVelocityMPerS, FROM_M_PER_S)],
    ['Mean speed in the pores', quantity(result.poreVelocityMPerS, FROM_M_PER_S)],
    [`Breakthrough, at ${BREAKTHROUGH_CONCENTRATION}`, when(result.breakthrough)],
    ['Half concentration', when(result.halfConcentration)],
    ...fitted,
  ];
}

export function miscibleSection(result: MiscibleResult): Section {
  return section(
    result.study.viscosityRatio === 1 ? 'Tracer flood' : 'Solvent flood',
    facts(miscibleFacts(result)),
    plots(miscibleCharts(result.effluent)),
    caveat(
      'This is dispersion in the resolved pores of this sample. Micropores, adsorption, and layers larger than the ' +
        'sample all add to that of a core or a field.',
    ),
  );
}

export function numericsFacts({ numerics }: MiscibleResult): Fact[] {
  const { peakSpeed, diffusivity, residentViscosity, injectedViscosity } = numerics;
  return [
    ['Lattice cells', whole(numerics.cells)],
    ['Inlet and outlet buffers', `${numerics.bufferVoxels} voxels`],
    ['Lattice diffusivity', significant(diffusivity)],
    [
      'Lattice viscosities',
      `${significant(residentViscosity)} resident, ${significant(injectedViscosity)} injected`,
    ],
    ['Lattice Reynolds number', significant(numerics.reynoldsNumber, 2)],
    ['Lattice compression', percent(numerics.compression, 2)],
    ['Peak Mach number', significant(Math.sqrt(3) * peakSpeed, 2)],
    ['Peak Péclet number of a voxel', significant(peakSpeed / diffusivity, 2)],
  ];
}
