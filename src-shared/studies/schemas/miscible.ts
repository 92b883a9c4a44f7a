/** A tracer or a solvent, which mixes with the fluid that it displaces. */
import { z } from 'zod';
import { MISCIBLE_MODEL } from '../../carried/miscible.ts';
import { AXES } from '../../volume/volume.ts';
import { common, fields } from './common.ts';
import { ADVANCED, between, field } from './fields.ts';

export const miscibleStudySchema = z
  .strictObject({
    kind: z.literal('miscible'),
    ...common,
    model: field(z.enum([MISCIBLE_MODEL]).default(MISCIBLE_MODEL), 'Model', { listsModels: true }),
    axis: field(z.enum(AXES).default('z'), 'Flow axis'),
    control: field(z.enum(['peclet', 'velocity']).default('peclet'), 'Rate set by'),
    pecletNumber: field(between(1e-3, 1e4).default(2), 'Péclet number', {
      description: 'Mean speed in the pores × the Péclet length / the diffusivity.',
      when: ['control', ['peclet']],
    }),
    darcyVelocityMPerS: field(between(1e-12, 10, ' m/s').optional(), 'Darcy velocity', {
      unit: 'm/s',
      empty: 'Required',
      when: ['control', ['velocity']],
    }),
    pecletLengthUm: field(between(1e-4, 1e6, ' µm').optional(), 'Péclet length', {
      unit: 'µm',
      empty: 'Mean aperture',
      description: 'The mean aperture is twice the pore volume over the wall area.',
    }),
    diffusivityM2PerS: field(between(1e-14, 1e-3, ' m²/s').default(1e-9), 'Molecular diffusivity', {
      unit: 'm²/s',
    }),
    viscosityMPaS: field(between(1e-3, 1e5, ' mPa·s').default(1), 'Resident viscosity', { unit: 'mPa·s' }),
    viscosityRatio: field(between(0.1, 10, ' (resident over injected)').default(1), 'Viscosity ratio', {
      description: 'Resident over injected. 1 is a tracer, and above 1 a solvent fingers.',
    }),
    poreVolumes: field(between(0.01, 20).default(2.5), 'Pore volumes', { description: 'To inject.' }),
    fields: field(fields, 'Save fields', {
      description: 'Concentration, velocity and pressure at full size, for ParaView.',
      ...ADVANCED,
    }),
  })
  .meta({
    title: 'Miscible flood',
    description: 'A tracer or a solvent: its breakthrough curve, and the dispersion coefficient.',
  });
